import { recordOf, type TurnMemory } from '#shared/conversation/memory';
import type { Answerer, CompiledDialogues } from './compiled';

/** What in the file answered a finished turn, if anything. */
export function answererOf({ answerers }: CompiledDialogues, turn: TurnMemory): Answerer | undefined {
  const fired = recordOf(turn, 'behavior_rules:success') ?? [];
  return fired.map((name) => answerers.get(name)).find((answerer) => answerer !== undefined);
}
