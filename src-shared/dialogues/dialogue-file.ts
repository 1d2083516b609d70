// A file of dialogues. Every object is strict: a misspelt key would be an answer that is never given.
import { z } from 'zod';
import { flag, integer, isRecord, text } from '#shared/documents/fields';

export const DIALOGUES_STEP = 'botbench:dialogues';

/** Parse with these, so that `1.50`, `007`, `yes` and `null` stay the texts that the author wrote. */
export const DIALOGUES_YAML = { schema: 'failsafe' } as const;

/** Read before the active topic. */
export const PRIORITY_TOPIC = 'priority';
/** Read after the active topic. */
export const DEFAULT_TOPIC = 'default';
/** What `activate` names to end the active topic. */
export const NO_TOPIC = 'none';

const isBlank = (value: unknown): boolean => value === null || value === '';

/** In YAML, a key with nothing after it counts as absent. */
function entries<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodPreprocess<z.ZodObject<Shape, z.core.$strict>> {
  return z.preprocess(withoutBlanks, z.strictObject(shape));
}

function withoutBlanks(value: unknown): unknown {
  if (isBlank(value)) return {};
  if (!isRecord(value) || !Object.values(value).some(isBlank)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, entry]) => !isBlank(entry)));
}

const texts = z.union(
  [text, z.array(text)],
  'Write one text, or a list of them. Put a text in quotes if it begins with { or holds ": ".',
);

const button = z.union(
  [
    text,
    z.strictObject({
      text: text.describe('What the button shows.'),
      value: text.optional().describe('What the dialogues read in place of the text, once it is pressed.'),
      expressions: text.optional().describe('What the parser gives hand-written rules, once it is pressed.'),
      link: text.optional().describe('A URL that the button opens.'),
    }),
  ],
  'Write a button as a text, or as { text: …, value: … } or { text: …, link: … }.',
);

const picture = z.union(
  [text, z.strictObject({ url: text, alt: text.optional().describe('For those who cannot see it.') })],
  'Write an image as its URL, or as { url: …, alt: … }.',
);

const link = z.union(
  [text, z.strictObject({ url: text, text: text.optional().describe('Shown in place of the URL.') })],
  'Write a link as its URL, or as { url: …, text: … }.',
);

const replyShape = {
  answer: texts
    .optional()
    .describe('What the bot says; a list is several bubbles. May hold $variable$ and %entity.column%.'),
  html: flag.optional().describe('The answer is HTML. Values that are put into it are escaped.'),
  image: picture.optional().describe('A picture below the answer.'),
  link: link.optional().describe('A link below the answer.'),
  buttons: z.array(button).optional().describe('Offered as quick replies, or as links.'),
  activate: text.optional().describe('The topic that is active from now on, or "none".'),
  actions: texts.optional().describe('Actions for the later steps of the workflow.'),
};

export const dialogue = entries({
  ask: texts.describe('Phrasings. Their words match in order, with gaps, in any case and punctuation.'),
  ...replyShape,
  title: text.optional().describe('The heading in the FAQ site. Without it, the first phrasing.'),
  category: text.optional().describe('Groups answers in the FAQ site, such as "Billing/Refunds".'),
});

const reply = z.union(
  [text, z.array(text), entries(replyShape)],
  'Write a text, a list of texts, or an object with "answer", "buttons" and the like.',
);

const expires = z
  .union(
    [integer, z.strictObject({ seconds: integer.optional(), turns: integer.optional() })],
    'Write a number of seconds, or { seconds: 60 } or { turns: 3 }.',
  )
  .optional()
  .describe('When the value is forgotten: after seconds (-1 is never), or { turns: 3 }.');

const values = z
  .union(
    [text, z.array(z.union([text, z.strictObject({ value: text, synonyms: texts.optional() })]))],
    'Write the values with commas between them, or as a list of texts or { value: …, synonyms: […] }.',
  )
  .describe('What users may say: a list, or one text with commas.');

const variable = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('number').describe('A whole or decimal number.'),
    range: text.optional().describe('Bounds that must all hold, such as ">=0 <=120".'),
    expires,
  }),
  z.strictObject({ type: z.literal('word').describe('One word, such as Mary-Sue.'), expires }),
  z.strictObject({ type: z.literal('text').describe('Any words, with their punctuation.'), expires }),
  z.strictObject({ type: z.literal('date').describe('An English or German date.'), expires }),
  z.strictObject({ type: z.literal('time').describe('An English or German time of day.'), expires }),
  z.strictObject({ type: z.literal('enumeration').describe('One of the values.'), values, expires }),
  z.strictObject({ type: z.literal('collection').describe('Gathers several values.'), values, expires }),
  z.strictObject({
    type: z.literal('entity').describe('A row of an entity.'),
    entity: text.describe('Its name: "food" for entities/food.csv.'),
    expires,
  }),
  z.strictObject({
    type: z.literal('location').describe('A place that the geocoder knows.'),
    components: text.optional().describe('Narrows the search, such as "country:DE".'),
    expires,
  }),
]);

const format = z.preprocess(
  (value) => (value === '1' ? 1 : value),
  z.literal(1, 'A newer Botbench wrote this file. Update Botbench to use it.'),
);

export const dialogueFile = entries({
  format: format.optional(),
  variables: z.record(z.string(), variable).optional().describe('By name. Write one as $name$.'),
  topics: z
    .record(
      z.string(),
      z.preprocess((value) => (isBlank(value) ? [] : value), z.array(dialogue)),
    )
    .default(() => ({}))
    .describe('Dialogues by topic. "priority" is read first, then the active topic, then "default".'),
  greeting: reply.optional().describe('Opens the conversation.'),
  fallback: reply.optional().describe('Said when no dialogue matches and no rule of the workflow acts.'),
  defer: texts
    .optional()
    .describe('Actions of earlier steps that keep the dialogues silent for the turn. "*" is any.'),
  geocoder: entries({
    url: text.optional().describe('A service that answers as the Google Geocoding API does.'),
    secret: text.optional().describe('The name of the secret that holds its key.'),
  })
    .optional()
    .describe('Looks up the variables of type location.'),
});

export type DialogueFile = z.infer<typeof dialogueFile>;
export type Dialogue = z.infer<typeof dialogue>;
export type Variable = z.infer<typeof variable>;
export type Button = z.infer<typeof button>;
/** What a dialogue, the greeting or the fallback says and does. */
export type Reply = Omit<Dialogue, 'ask' | 'title' | 'category'>;

export function buttonOf(written: Button): Exclude<Button, string> {
  return typeof written === 'string' ? { text: written } : written;
}

export function isDialoguesFile(file: string): boolean {
  return /^dialogues\/.+\.ya?ml$/i.test(file);
}

export function listOf(written: string | readonly string[] | undefined): readonly string[] {
  return typeof written === 'string' ? [written] : (written ?? []);
}

export function replyOf(written: NonNullable<DialogueFile['fallback']>): Reply {
  return typeof written === 'string' || Array.isArray(written) ? { answer: written } : written;
}
