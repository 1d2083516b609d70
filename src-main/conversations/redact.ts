import { SECRET_MASK } from '#shared/conversation/actions';
import { recordOf } from '#shared/conversation/memory';
import type { Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import { pack } from '#shared/values/pack';
import { isList, isMap, type Value } from '#shared/values/value';
import type { Moment } from './conversation';

/**
 * Takes the secrets that a turn put in the vault out of what Botbench keeps beside the server's own memory:
 * the message as it was typed, and the trace. Memory stays as the server would leave it.
 */
export function withoutSecrets(moment: Moment, secrets: readonly string[]): Moment {
  const { stimulus, memory } = moment;
  if (secrets.length === 0 || !('context' in stimulus)) return moment;

  const mask = (value: Value): Value => {
    if (typeof value === 'string') {
      return secrets.reduce((text, secret) => (secret ? text.replaceAll(secret, SECRET_MASK) : text), value);
    }
    if (isList(value)) return value.map(mask);
    return isMap(value) ? new Map([...value].map(([key, item]) => [key, mask(item)])) : value;
  };
  const context = new Map(
    [...stimulus.context].map(([key, entry]) => [key, { ...entry, value: mask(entry.value) }]),
  );
  const input = (memory.history && recordOf(memory.history.turn, 'input:initial')) ?? '';
  return {
    ...moment,
    stimulus: stimulus.kind === 'say' ? { ...stimulus, input, context } : { ...stimulus, context },
    run: moment.run && { ...moment.run, trace: { steps: [] } },
  };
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
