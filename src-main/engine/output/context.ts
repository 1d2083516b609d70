import { z } from 'zod';
import { fields, text } from '#shared/documents/fields';
import { valueAlternatives } from '#shared/documents/outputs';
import { validate } from '#shared/documents/validate';
import { isList, isMap, toMap, type Value } from '#shared/values/value';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import { deliverOutputs, deliverQuickReplies } from './deliver';

interface Reading<T> {
  /** An entry of type `object` whose key begins like this is read, whatever it was meant for. */
  readonly prefix: string;
  readonly schema: z.ZodType<T>;
  readonly example: string;
}

const OUTPUTS = {
  prefix: 'output',
  schema: z.array(fields({ valueAlternatives })),
  example: '[{"valueAlternatives": [{"type": "text", "text": "Hello"}]}]',
};

const QUICK_REPLIES = {
  prefix: 'quickReplies',
  schema: z.array(z.record(z.string(), text.nullable())),
  example: '[{"value": "Yes", "expressions": "yes"}]',
};

/** Delivers the outputs, and then the quick replies, that the client or an HTTP call put into the context. */
export function deliverContext(turn: Turn): void {
  const { source } = turn.tracer;
  for (const [contextKey, outputs] of readEntries(turn, OUTPUTS)) {
    const alternatives = outputs.map((output) =>
      output.valueAlternatives.map((item) =>
        item ? { value: toMap(item), source } : { value: null, source },
      ),
    );
    deliverOutputs(turn, alternatives, { contextKey });
  }
  for (const [contextKey, replies] of readEntries(turn, QUICK_REPLIES)) {
    const items = replies.map(({ value, expressions, isDefault }) => ({
      value: toMap({
        value: value ?? undefined,
        expressions: expressions ?? undefined,
        isDefault: isDefault?.toLowerCase() === 'true',
      }),
      source,
    }));
    const name = /^quickReplies:(.*)/s.exec(contextKey)?.[1] ?? 'context';
    deliverQuickReplies(turn, items, name, { contextKey });
  }
}

/** One at a time, so that what came before a faulty entry is still delivered. */
function* readEntries<T>(turn: Turn, { prefix, schema, example }: Reading<T>): Generator<[string, T]> {
  for (const [key, { type, value }] of turn.context) {
    if (type !== 'object' || !key.startsWith(prefix)) continue;
    turn.tracer.read(`context.${key}`, value);
    const { value: read, findings } = validate(schema, withRecords(value), turn.tracer.source);
    if (read === undefined) {
      throw new TurnFailure(
        `The context "${key}" begins with "${prefix}", so it must look like ${example}. ` +
          `${findings[0]?.message} Correct it, or give it another name if it is plain data.`,
      );
    }
    yield [key, read];
  }
}

/** Schemas read objects as records. Numbers stay exact. */
function withRecords(value: Value): unknown {
  if (isList(value)) return value.map(withRecords);
  return isMap(value) ? Object.fromEntries([...value].map(([key, item]) => [key, withRecords(item)])) : value;
}
