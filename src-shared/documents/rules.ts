import { z } from 'zod';
import { fields, flag, isRecord, list, text } from './fields';

export const STRATEGIES = ['executeUntilFirstSuccess', 'executeAll'] as const;
export const OCCURRENCES = ['currentStep', 'lastStep', 'anyStep', 'never'] as const;

export type Strategy = (typeof STRATEGIES)[number];
export type Occurrence = (typeof OCCURRENCES)[number];

const occurrence = z
  .preprocess(trimmed, z.enum(OCCURRENCES))
  .default('currentStep')
  .describe('Where to look: this turn so far, the previous turn, any turn, or (never) none of them.');

const valuePath = text.optional().meta({
  description: 'Keys joined by dots, each with at most one [n]. No braces, methods or comparisons.',
  examples: ['properties.name', 'context.language', 'memory.current.input'],
});

const bound = text.optional().meta({ examples: ['0', '1'] });

/** The settings of each condition type. Blank settings and bad bounds are refused when the rules are compiled. */
const CONFIGS = {
  inputmatcher: configs('Looks for expressions that the parser found.', {
    expressions: text.describe(
      'Such as drink(*), where * is any one expression. A comma list must occur side by side and in order. "empty" matches a turn without expressions.',
    ),
    occurrence,
  }),
  actionmatcher: configs('Looks for actions of earlier steps or turns.', {
    actions: text.describe(
      'Compared literally. A comma list must occur side by side and in order. "empty" matches a turn without actions.',
    ),
    occurrence,
  }),
  contextmatcher: configs('Tests a context entry that came with this turn.', {
    contextKey: text.describe('The name of the entry.'),
    contextType: z
      .preprocess(trimmed, z.enum(['string', 'expressions', 'object']))
      .describe('The type that the entry must declare.'),
    string: text.optional().describe('For the type string: the exact text.'),
    expressions: text.optional().describe('For the type expressions: a sequence, as in an inputmatcher.'),
    objectKeyPath: text.optional().describe('For the type object: a JSONPath, such as home.city or tags[0].'),
    objectValue: text
      .optional()
      .describe('The text that the path must yield. Without it, any value will do.'),
  }),
  connector: configs('Joins its "conditions" with AND or OR.', {
    operator: text.optional().meta({
      description: 'AND needs all conditions. Anything else, even "and", is OR. Required when nested.',
      examples: ['AND', 'OR'],
    }),
  }),
  negation: configs('Succeeds if one of its "conditions" fails: not (a and b).', {}),
  occurrence: configs('Counts the turns in which a rule fired.', {
    behaviorRuleName: text.describe('The name of a rule in any of the agent’s rule sets.'),
    minTimesOccurred: bound.describe('At least this many turns. -1 turns the bound off.'),
    maxTimesOccurred: bound.describe('At most this many turns. -1 turns the bound off.'),
  }),
  dependency: configs('Tests the conditions of another rule, whether it fired or not.', {
    reference: text.optional().describe('The name of a rule in this rule set.'),
  }),
  dynamicvaluematcher: configs('Tests a value in memory. With a path alone, any value but false will do.', {
    valuePath,
    equals: text.optional().describe('The value’s exact text.'),
    contains: text.optional().describe('A part of a text, or a whole entry of a list.'),
  }),
  sizematcher: configs('Tests a number, or the size of a list, object or text.', {
    valuePath,
    min: bound.describe('At least this. -1 turns the bound off.'),
    max: bound.describe('At most this. -1 turns the bound off.'),
    equal: bound.describe('Exactly this. -1 turns the bound off.'),
  }),
  contentTypeMatcher: configs('Counts the attachments that came with this turn.', {
    mimeType: text.optional().meta({
      description: 'An exact media type, a family of them, or all.',
      examples: ['application/pdf', 'image/*', '*/*'],
    }),
    minCount: text.optional().describe('How many are needed; 1 if left out. A turn holds at most five.'),
  }),
  deploymentContext: configs('Tests how the server is set up.', {
    when: text.optional().meta({
      description:
        'The server setting eddi.deployment.env, not the environment that the agent is deployed to.',
      examples: ['development', 'production'],
    }),
    tagMatches: text.optional().describe('Never matches, because the server gives agents no tags.'),
  }),
  capabilityMatch: configs('Counts the agents that offer a skill.', {
    skill: text.optional().describe('A skill in an agent’s "capabilities". Case does not matter.'),
    minResults: text.optional().describe('How many agents are needed; 1 if left out.'),
    strategy: text.optional().meta({
      description: 'How the server orders the agents that it found.',
      examples: ['highest_confidence', 'round_robin'],
    }),
  }),
};

export type ConditionType = keyof typeof CONFIGS;
export type ConditionConfigs<Type extends ConditionType> = z.infer<(typeof CONFIGS)[Type]>;

export type ConditionContent<Type extends ConditionType = ConditionType> = {
  [Each in Type]: { type: Each; configs: ConditionConfigs<Each>; conditions: ConditionContent[] };
}[Type];

export const CONDITION_TYPES = Object.keys(CONFIGS) as ConditionType[];

const nestedConditions = list(z.lazy(() => condition)).describe(
  'The conditions of a connector or negation. Other types ignore them.',
);

const variants = CONDITION_TYPES.map((type) =>
  z.object({
    type: z.literal(type).describe(CONFIGS[type].description ?? type),
    configs: z.preprocess((value) => withoutNulls(value ?? {}), CONFIGS[type]),
    conditions: nestedConditions,
  }),
);

type Variant = (typeof variants)[number];

// The cast restores what `map` loses: that each type goes with its own settings.
const condition: z.ZodType<ConditionContent> = z.preprocess(
  withoutNulls,
  z.discriminatedUnion('type', variants as [Variant, ...Variant[]]),
) as z.ZodType<ConditionContent>;

const rule = fields({
  name: text.default('').describe('What occurrence and dependency conditions call this rule.'),
  actions: list(text).describe('Emitted when the rule fires. Later steps react to them.'),
  conditions: list(condition).describe('All must succeed. A rule without conditions always fires.'),
});

const group = fields(
  {
    name: text.optional().describe('A label for people.'),
    executionStrategy: z
      .preprocess((value) => (value === '' ? STRATEGIES[0] : value), z.enum(STRATEGIES))
      .default(STRATEGIES[0])
      .describe('Whether the group stops at the first rule that fires, or tries them all.'),
    behaviorRules: list(rule).describe('Tried in this order.'),
  },
  ['behaviorRules'],
);

export const ruleSet = fields(
  {
    appendActions: flag
      .default(true)
      .describe('If false, the actions of these rules replace those that the turn has so far.'),
    expressionsAsActions: flag.default(false).describe('Also emits the name of each parsed expression.'),
    behaviorGroups: list(group).describe('Every group runs. No rule sees actions from its own step.'),
  },
  ['behaviorGroups'],
);

export type RuleContent = z.infer<typeof rule>;
export type GroupContent = z.infer<typeof group>;

/** The server reads settings as a map of texts, so a list or an object is refused even under an unknown key. */
function configs<Shape extends z.ZodRawShape>(
  description: string,
  shape: Shape,
): z.ZodObject<z.util.Writeable<Shape>> {
  return z.object(shape).catchall(text).describe(description) as z.ZodObject<z.util.Writeable<Shape>>;
}

function withoutNulls(value: unknown): unknown {
  if (!isRecord(value) || !Object.values(value).includes(null)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, item]) => item !== null));
}

function trimmed(value: unknown): unknown {
  return typeof value === 'string' ? value.trim() : value;
}
