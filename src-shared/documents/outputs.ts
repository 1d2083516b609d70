import { z } from 'zod';
import { fields, flag, freeMap, integer, isRecord, list, text } from './fields';

const delay = integer.default(0).describe('Milliseconds that a client may wait before showing this.');
const uri = text.optional().describe('The address of the picture, as a template.');
const alt = text.optional().describe('Describes the picture to those who cannot see it, as a template.');
const label = text.optional().describe('What the user reads, as a template.');

const quickReplyFields = {
  value: text.optional().describe('What the button shows and sends. Templates in it are not rendered.'),
  expressions: text.optional().describe('What the value means to the parser in the next turn.'),
};

const itemByType = z.discriminatedUnion(
  'type',
  [
    z.object({
      type: z.literal('text').describe('A chat bubble.'),
      text: text.optional().describe('What the bot says, as a template.'),
      delay,
    }),
    z.object({ type: z.literal('image').describe('A picture.'), uri, alt }),
    z.object({ type: z.literal('agentFace').describe("A picture of the bot's face."), uri, alt, delay }),
    z.object({
      type: z.literal('applicationLink').describe('A link to a place in the client application.'),
      path: text.optional().describe('Where the link leads, as a template.'),
      label,
      delay,
    }),
    z.object({
      type: z.literal('inputField').describe('Asks the client to show a field for the next input.'),
      subType: text.optional().meta({ description: 'The kind of field.', examples: ['password', 'email'] }),
      placeholder: text.optional().describe('Shown while the field is empty, as a template.'),
      label,
      defaultValue: text.optional().describe('What the field holds at first, as a template.'),
      validation: fields({
        minLength: integer.optional().describe('The fewest characters to accept.'),
        maxLength: integer.optional().describe('The most characters to accept.'),
        validationErrorMessage: text.optional().describe('Shown when the input does not fit, as a template.'),
      })
        .optional()
        .describe('For the client to enforce. The server does not.'),
    }),
    z.object({
      type: z.literal('button').describe('A button whose effect is up to the client.'),
      buttonType: text.optional().meta({ description: 'The kind of button.', examples: ['postback'] }),
      label,
      onPress: freeMap.optional().describe('Passed to the client. Only texts directly in it are templates.'),
    }),
    z.object({
      type: z.literal('quickReply').describe("Joins the turn's quick replies instead of making a bubble."),
      ...quickReplyFields,
      isDefault: flag.optional().describe('Marks the reply that a client should suggest.'),
    }),
    z
      .object({
        type: z.literal('other').describe('Free fields for a client of your own. Each is a template.'),
      })
      .catchall(text),
  ],
  { error: explainBareText },
);

export const outputItem = z.preprocess(withoutNulls, itemByType);

export const valueAlternatives = z
  .array(outputItem.nullable())
  .describe('One of these is drawn each time. The same one may come twice in a row.');

const outputEntry = fields({
  action: text.optional().describe('The action that this entry answers, spelled exactly.'),
  timesOccurred: integer
    .default(0)
    .describe('Speaks when this many earlier turns had the action. If no entry fits, the highest speaks.'),
  outputs: list(fields({ valueAlternatives: valueAlternatives.default(() => []) })).describe(
    'One chat bubble each.',
  ),
  quickReplies: list(fields(quickReplyFields)).describe('Answers that the user can pick instead of typing.'),
});

export const outputSet = fields({
  lang: text.optional().describe('The set speaks only while the property lang has this value, such as en.'),
  outputSet: list(outputEntry).describe('What the bot says on each action.'),
});

export type OutputItem = z.infer<typeof outputItem>;
export type OutputEntry = z.infer<typeof outputEntry>;

/** Does what `fields` does, around the union: its members must be plain objects to be told apart. */
function withoutNulls(item: unknown): unknown {
  if (!isRecord(item) || !Object.values(item).includes(null)) return item;
  return Object.fromEntries(Object.entries(item).filter(([, value]) => value !== null));
}

function explainBareText({ input }: { readonly input?: unknown }): string | undefined {
  if (typeof input !== 'string') return undefined;
  const example = input.length > 40 ? '…' : input;
  return `The server refuses a bare text here. Write {"type": "text", "text": ${JSON.stringify(example)}}.`;
}
