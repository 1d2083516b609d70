import { SECRET_MASK } from '#shared/conversation/actions';
import { recordOf } from '#shared/conversation/memory';
import type { Stimulus } from '#shared/conversation/stimulus';
import { isRecord } from '#shared/documents/fields';
import { Refusal } from '#shared/problems/refusal';
import type { Trace } from '#shared/trace/trace';
import { pack } from '#shared/values/pack';
import { isMap } from '#shared/values/value';
import type { Moment } from './conversation';

/**
 * Takes the secrets that a turn put in the vault out of what Botbench keeps beside the server's own memory:
 * the message as it was typed, and the trace. Memory stays as the server would leave it.
 */
export function withoutSecrets(moment: Moment, secrets: readonly string[]): Moment {
  const { stimulus, memory } = moment;
  if (secrets.length === 0 || !('context' in stimulus)) return moment;

  const context = new Map(
    [...stimulus.context].map(([key, entry]) => [key, { ...entry, value: mask(entry.value, secrets) }]),
  );
  const input = (memory.history && recordOf(memory.history.turn, 'input:initial')) ?? '';
  return {
    ...moment,
    stimulus: stimulus.kind === 'say' ? { ...stimulus, input, context } : { ...stimulus, context },
    run: moment.run && { ...moment.run, trace: traceWithout(moment.run.trace, secrets) },
  };
}

/** The parser's events are left out whole, since they hold a secret word by word. */
export function traceWithout(trace: Trace, secrets: readonly string[]): Trace {
  if (secrets.length === 0) return trace;
  const steps = trace.steps.map((step) => ({ ...step, events: step.type === 'parser' ? [] : step.events }));
  return { steps: mask(steps, secrets) };
}

/** These say what a thing is and where it is written, which a short secret must not garble. */
const STRUCTURAL_KEYS = new Set(['kind', 'type', 'source', 'outcome', 'entries', 'scope', 'level', 'list']);

function mask<T>(data: T, secrets: readonly string[]): T {
  if (typeof data === 'string') {
    return secrets.reduce<string>(
      (text, secret) => (secret ? text.replaceAll(secret, SECRET_MASK) : text),
      data,
    ) as T;
  }
  if (Array.isArray(data)) return data.map((item: unknown) => mask(item, secrets)) as T;
  if (isMap(data)) return new Map([...data].map(([key, item]) => [key, mask(item, secrets)])) as T;
  if (!isRecord(data)) return data;
  const isKept = (key: string, item: unknown): boolean =>
    STRUCTURAL_KEYS.has(key) && (key === 'source' || !isRecord(item));
  return Object.fromEntries(
    Object.entries(data).map(([key, item]) => [key, isKept(key, item) ? item : mask(item, secrets)]),
  ) as T;
}

export function holdsSecret(stimulus: Stimulus): boolean {
  return pack(stimulus).includes(SECRET_MASK);
}

/** A moment's stimulus, to let it happen again. */
export function asItWasSent({ stimulus, run }: Moment): Stimulus {
  if (run) return run.stimulus;
  if (!holdsSecret(stimulus)) return stimulus;
  throw new Refusal('conflict', 'That message held a secret, which was not kept. Undo it and type it again.');
}
