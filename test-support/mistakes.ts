// Small bots for tables of mistakes, and the test that every row of such a table passes.
import { expect, it } from 'vitest';
import { afterFix, warningsOf } from './checks';

type Files = Record<string, unknown>;

export interface Mistake {
  readonly code: string;
  readonly about: string;
  readonly wrong: Files;
  /** What the warning's range covers. */
  readonly text: string;
  /** Bots that come close and are sound. */
  readonly right: readonly Files[];
  readonly hasFix?: boolean;
}

export function testMistakes(mistakes: readonly Mistake[]): void {
  it.each(mistakes)('$code: $about', async ({ code, wrong, text, right, hasFix = false }) => {
    expect(await warningsOf(wrong, code)).toMatchObject([{ text, hasFix }]);
    for (const files of right) expect(await warningsOf(files, code)).toEqual([]);
    if (hasFix) expect(await warningsOf(await afterFix(wrong, code), code)).toEqual([]);
  });
}

export interface Step {
  readonly type: string;
  readonly config?: object;
  readonly extensions?: object;
}

/** An agent of one workflow. A `uri` that holds a document becomes a file, such as rules/1.json. */
export function botOf(...steps: Step[]): Files {
  const files: Files = {};
  const store = (key: string, value: unknown): unknown => {
    if (key !== 'uri' || !Array.isArray(value)) return value;
    const [folder, content] = value as [string, object];
    const file = `${folder}/${Object.keys(files).filter((name) => name.startsWith(folder)).length + 1}.json`;
    files[file] = content;
    return file;
  };
  files['workflows/main.json'] = JSON.stringify({ workflowSteps: steps }, store, 2);
  return { ...files, 'agents/main.json': { workflows: ['workflows/main.json'] } };
}

export function step(name: string, folder?: string, content?: object, config?: object): Step {
  return { type: `eddi://ai.labs.${name}`, config: { ...config, ...(folder && { uri: [folder, content] }) } };
}

export const extension = (name: string, config?: object): Step =>
  step(`parser.${name}`, undefined, undefined, config);

/** Texts with a space become phrases. */
export function dictionary(entries: Record<string, string>, rest?: object): Step {
  const list = (field: string, hasSpace: boolean): object[] =>
    Object.entries(entries)
      .filter(([text]) => text.includes(' ') === hasSpace)
      .map(([text, expressions]) => ({ [field]: text, expressions }));
  const content = { words: list('word', false), phrases: list('phrase', true), ...rest };
  return step('parser.dictionaries.regular', 'dictionaries', content);
}

/** Each extension goes into the list that its type belongs in. */
export function parser(...extensions: Step[]): Step {
  const list = (part: string): Step[] => extensions.filter(({ type }) => type.includes(`.${part}.`));
  return {
    ...step('parser'),
    extensions: {
      normalizer: list('normalizers'),
      dictionaries: list('dictionaries'),
      corrections: list('corrections'),
    },
  };
}

export const when = (type: string, configs: object, ...conditions: object[]): object => ({
  type,
  configs,
  conditions,
});
export const input = (expressions: string, occurrence?: string): object =>
  when('inputmatcher', { expressions, occurrence });
export const action = (actions: string, occurrence?: string): object =>
  when('actionmatcher', { actions, occurrence });

/** Named after its first action. */
export function rule(actions: string, ...conditions: object[]): object {
  return { name: actions.split(' ')[0]?.toUpperCase(), actions: actions.split(' '), conditions };
}

export const group = (...behaviorRules: object[]): object => ({ behaviorRules });
export const rules = (...list: object[]): Step =>
  step('rules', 'rules', { behaviorGroups: [group(...list)] });

export function outputs(actions: string, quickReplies: object[] = [], text = 'Hello'): Step {
  const said = [{ valueAlternatives: [{ type: 'text', text }] }];
  const outputSet = actions.split(' ').map((name) => ({ action: name, outputs: said, quickReplies }));
  return step('output', 'outputs', { outputSet });
}

export function setter(trigger: string, name: string, scope?: string): Step {
  const setOnActions = [{ actions: [trigger], setProperties: [{ name, valueString: 'x', scope }] }];
  return step('property', 'properties', { setOnActions });
}

export function call(trigger: string, rest?: object): Step {
  const httpCalls = [{ actions: [trigger], request: { path: '/' }, ...rest }];
  return step('httpcalls', 'http', { targetServerUrl: 'https://api.example.com', httpCalls });
}
