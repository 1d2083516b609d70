import type { ConditionType } from '#shared/documents/rules';

export interface ConditionKind {
  readonly title: string;
  readonly detail: string;
  /** The label of each setting, in rows. */
  readonly rows: readonly Readonly<Record<string, string>>[];
  /** What a new one starts with. */
  readonly configs?: Readonly<Record<string, string>>;
  readonly isNesting?: boolean;
}

export const CONDITION_KINDS: Readonly<Record<ConditionType, ConditionKind>> = {
  inputmatcher: {
    title: 'Input has',
    detail: 'Expressions that the parser found',
    rows: [{ expressions: 'Expressions', occurrence: 'Turn' }],
    configs: { expressions: '' },
  },
  actionmatcher: {
    title: 'Action was emitted',
    detail: 'By an earlier step or turn',
    rows: [{ actions: 'Actions to look for', occurrence: 'Turn' }],
    configs: { actions: '' },
  },
  dynamicvaluematcher: {
    title: 'Value is',
    detail: 'A property, a reply or anything else in memory',
    rows: [{ valuePath: 'Path' }, { equals: 'Equals', contains: 'Or contains' }],
  },
  sizematcher: {
    title: 'Size or number is',
    detail: 'A number, or the length of a list or text',
    rows: [{ valuePath: 'Path' }, { min: 'At least', max: 'At most', equal: 'Exactly' }],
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
    title: 'Any or all of',
    detail: 'Joins conditions with OR or AND',
    rows: [{ operator: 'Needs' }],
    configs: { operator: 'OR' },
    isNesting: true,
  },
  negation: {
    title: 'Not all of',
    detail: 'Holds if one of its conditions fails',
    rows: [],
    isNesting: true,
  },
  occurrence: {
    title: 'Rule has fired',
    detail: 'Counts the turns in which it did',
    rows: [{ behaviorRuleName: 'Rule' }, { minTimesOccurred: 'At least', maxTimesOccurred: 'At most' }],
    configs: { behaviorRuleName: '', minTimesOccurred: '1' },
  },
  dependency: {
    title: 'Another rule applies',
    detail: 'Its conditions hold, whether it fired or not',
    rows: [{ reference: 'Rule' }],
  },
  contentTypeMatcher: {
    title: 'Attachment came',
    detail: 'Counts attachments of a media type',
    rows: [{ mimeType: 'Media type', minCount: 'At least' }],
  },
  deploymentContext: {
    title: 'Server runs in',
    detail: 'Development, production or another environment',
    rows: [{ when: 'Environment', tagMatches: 'Tag' }],
  },
  capabilityMatch: {
    title: 'Skill is offered',
    detail: 'Counts the agents that have it',
    rows: [{ skill: 'Skill' }, { minResults: 'At least', strategy: 'Order' }],
  },
};

export function conditionKindOf(type: string): ConditionKind | undefined {
  return Object.hasOwn(CONDITION_KINDS, type) ? CONDITION_KINDS[type as ConditionType] : undefined;
}

export function newCondition(type: string): object {
  const { configs, isNesting } = conditionKindOf(type) ?? {};
  return { type, configs, conditions: isNesting ? [] : undefined };
}
