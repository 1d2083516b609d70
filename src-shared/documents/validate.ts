import type { z } from 'zod';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { isNumber } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { shortenTo } from '#shared/wording';
import { isRecord } from './fields';

export interface Validation<T> {
  /** Undefined if there are findings. */
  readonly value: T | undefined;
  readonly findings: readonly Finding[];
}

const EXPECTED: Partial<Record<string, string>> = {
  string: 'a text in double quotes',
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

/** Reads a value by its schema, and says what does not fit in words for a bot author. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, source: Source): Validation<T> {
  const result = schema.safeParse(value, { error: explain });
  if (result.success) return { value: result.data, findings: [] };
  const findings = result.error.issues.map(({ path, message }): Finding => ({
    severity: 'error',
    code: 'schema',
    source: inside(source, ...path.filter((key) => typeof key !== 'symbol')),
    message,
  }));
  return { value: undefined, findings };
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const last = issue.path?.at(-1);
  const subject = typeof last === 'string' ? `"${last}"` : last === undefined ? 'This' : 'This entry';
  const demand = (expected: string, input = issue.input): string =>
    input === undefined
      ? `${subject} is missing. Add it as ${expected}.`
      : `${subject} must be ${expected}, but is ${describe(input)}.`;

  switch (issue.code) {
    case 'invalid_type':
      return demand(EXPECTED[issue.expected] ?? issue.expected);
    case 'invalid_value':
      return demand(oneOf(issue.values));
    case 'invalid_union':
      return 'options' in issue &&
        Array.isArray(issue.options) &&
        typeof last === 'string' &&
        isRecord(issue.input)
        ? demand(oneOf(issue.options), issue.input[last] ?? null)
        : undefined;
    case 'unrecognized_keys':
      return `${oneOf(issue.keys.slice(0, 1))} means nothing here. Correct its spelling, or remove it.`;
    case 'too_big':
      return issue.origin === 'number' ? demand(`at most ${issue.maximum}`) : undefined;
    case 'too_small':
      return issue.origin === 'number' ? demand(`at least ${issue.minimum}`) : undefined;
    default:
      return undefined;
  }
}

function oneOf(values: readonly unknown[]): string {
  const written = values.map(writeJson).join(', ');
  return values.length > 1 ? `one of ${written}` : written;
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null && !isNumber(value)) return 'an object';
  const written = writeJson(value);
  return shortenTo(60, written);
}
