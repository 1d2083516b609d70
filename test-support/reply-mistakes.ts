// Small bots for the checks of templates, outputs, properties and calls, and the table that tries them.
import { describe, expect, it } from 'vitest';
import { afterFix, warningsOf } from './checks';
import { projectFiles, step } from './documents';

type Files = Record<string, unknown>;

export interface Mistake {
  readonly code: string;
  /** What the finding's range covers. */
  readonly at: string;
  readonly wrong: Files;
  /** The near miss. */
  readonly right: Files;
  /** A piece of the file after the fix. Without it, no fix may be offered. */
  readonly fixed?: string;
}

export interface Parts {
  /** The text that answers the action `go`. */
  readonly says?: string;
  readonly entries?: readonly object[];
  /** Instructions on the action `go`. */
  readonly sets?: readonly object[];
  readonly setters?: readonly object[];
  /** Fields of calls on the action `go`. */
  readonly calls?: readonly object[];
  readonly rules?: readonly object[];
  readonly steps?: readonly object[];
  readonly files?: Files;
}

export const STEPS = {
  rules: step('rules', 'rules/main.json'),
  property: step('property', 'properties/main.json'),
  http: step('httpcalls', 'http/main.json'),
  output: step('output', 'outputs/main.json'),
  templating: step('templating'),
};

export function entry(action: string, item: unknown, rest: object = {}): object {
  const alternative = typeof item === 'string' ? { type: 'text', text: item } : item;
  return { action, outputs: [{ valueAlternatives: [alternative] }], ...rest };
}

export function bot({ says = 'Hello', sets = [], calls = [], ...parts }: Parts): Files {
  const rules = parts.rules ?? [{ name: 'go', actions: ['go'] }];
  const httpCalls = calls.map((call) => ({ actions: ['go'], request: {}, ...call }));
  return projectFiles([...(parts.steps ?? Object.values(STEPS))], {
    'rules/main.json': { behaviorGroups: [{ behaviorRules: rules }] },
    'properties/main.json': {
      setOnActions: [{ actions: ['go'], setProperties: sets }, ...(parts.setters ?? [])],
    },
    'http/main.json': { targetServerUrl: 'https://api.example.com', httpCalls },
    'outputs/main.json': { outputSet: parts.entries ?? [entry('go', says)] },
    ...parts.files,
  });
}

/** Rows of `[code, what the range covers, wrong, right, what the fix writes]`, each side made into a bot. */
export function mistakes<Side>(
  build: (side: Side) => Parts,
  rows: readonly (readonly [string, string, Side, Side, string?])[],
): Mistake[] {
  return rows.map(([code, at, wrong, right, fixed]) => ({
    code,
    at,
    wrong: bot(build(wrong)),
    right: bot(build(right)),
    fixed,
  }));
}

export function describeMistakes(...tables: readonly Mistake[][]): void {
  describe.each(tables.flat())('$code at $at', ({ code, at, wrong, right, fixed }) => {
    it('is found in its place, and not in a near miss', async () => {
      const found = await warningsOf(wrong, code);
      expect(found.map(({ text, hasFix }) => [text.replace(/\s*\n\s*/g, ' '), hasFix])).toEqual([
        [at, fixed !== undefined],
      ]);
      expect(await warningsOf(right, code)).toEqual([]);
    });

    if (fixed === undefined) return;
    it('is gone after its fix', async () => {
      const files = await afterFix(wrong, code);
      const changed = Object.values(files).filter((file) => typeof file === 'string');
      expect(changed.join().replace(/\s*\n\s*/g, ' ')).toContain(fixed);
      expect(await warningsOf(files, code)).toEqual([]);
    });
  });
}
