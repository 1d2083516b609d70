import type { ConditionType } from '#shared/documents/rules';

export interface ConditionKind {
  readonly title: string;
  readonly detail: string;
  /** The label of each setting that continues the title. */
  readonly inline?: Readonly<Record<string, string>>;
  /** The label of each other setting, in rows. */
  readonly rows?: readonly Readonly<Record<string, string>>[];
  /** What a new one starts with. */
  readonly configs?: Readonly<Record<string, string>>;
  readonly isNesting?: boolean;
}

export const CONDITION_KINDS: Readonly<Record<ConditionType, ConditionKind>> = {
  inputmatcher: {
    title: 'Input has',
    detail: 'Expressions that the parser found',
    inline: { expressions: 'Expressions', occurrence: 'Turn' },
    configs: { expressions: '' },
  },
  actionmatcher: {
    title: 'Action came',
    detail: 'By an earlier step or turn',
    inline: { actions: 'Actions to look for', occurrence: 'Turn' },
    configs: { actions: '' },
  },
  dynamicvaluematcher: {
    title: 'Value at',
    detail: 'A property, a reply or anything else in memory',
    inline: { valuePath: 'Path' },
    rows: [{ equals: 'Equals', contains: 'Or contains' }],
  },
  sizematcher: {
    title: 'Size of',
    detail: 'A number, or the length of a list or text',
    inline: { valuePath: 'Path' },
    rows: [{ min: 'At least', max: 'At most', equal: 'Exactly' }],
  },
  contextmatcher: {
    title: 'Context has',
    detail: 'An entry that came with the turn',
    rows: [
      { contextKey: 'Key', contextType: 'Type of entry' },
      { string: 'Text', expressions: 'Expressions', objectKeyPath: 'Path', objectValue: 'Value' },
    ],
    configs: { contextKey: '', contextType: 'string' },
  },
  connector: {
    title: 'Any / all of',
    detail: 'Joins conditions with OR or AND',
    inline: { operator: 'Needs' },
    configs: { operator: 'OR' },
    isNesting: true,
  },
  negation: {
    title: 'Not all of',
    detail: 'Holds if one of its conditions fails',

    isNesting: true,
  },
  occurrence: {
    title: 'Rule fired',
    detail: 'Counts the turns in which it did',
    inline: { behaviorRuleName: 'Rule' },
    rows: [{ minTimesOccurred: 'At least', maxTimesOccurred: 'At most' }],
    configs: { behaviorRuleName: '', minTimesOccurred: '1' },
  },
  dependency: {
    title: 'Rule applies',
    detail: 'Its conditions hold, whether it fired or not',
    inline: { reference: 'Rule' },
  },
  contentTypeMatcher: {
    title: 'Attachment',
    detail: 'Counts attachments of a media type',
    rows: [{ mimeType: 'Media type', minCount: 'At least' }],
  },
  deploymentContext: {
    title: 'Server runs in',
    detail: 'Development, production or another environment',
    rows: [{ when: 'Environment', tagMatches: 'Tag' }],
  },
  capabilityMatch: {
    title: 'Skill offered',
    detail: 'Counts the agents that have it',
    inline: { skill: 'Skill' },
    rows: [{ minResults: 'At least', strategy: 'Order' }],
  },
};

export function conditionKindOf(type: string): ConditionKind | undefined {
  return Object.hasOwn(CONDITION_KINDS, type) ? CONDITION_KINDS[type as ConditionType] : undefined;
}

export function newCondition(type: string): object {
  const { configs, isNesting } = conditionKindOf(type) ?? {};
  return { type, configs, conditions: isNesting ? [] : undefined };
}
