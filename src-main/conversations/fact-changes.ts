// What models and delegates do to the user's memory, and how it is taken back.
import { pack } from '#shared/values/pack';
import type { FactChange } from '#main/engine/world';
import type { Conversation } from './conversation';

/** The changes that lead from the state that `left` made to the one that `reached` makes, in two parts. */
export function changesBetween(
  left: Conversation,
  reached: Conversation,
  userId: string,
): { readonly undoing: FactChange[]; readonly redoing: FactChange[] } {
  const [made, wanted] = [changesBy(left, userId), changesBy(reached, userId)];
  let shared = 0;
  while (shared < made.length && pack(made[shared]) === pack(wanted[shared])) shared++;
  const undoing = made.slice(shared).map(({ before, after }) => ({ before: after, after: before }));
  return { undoing: undoing.reverse(), redoing: wanted.slice(shared) };
}

function changesBy({ moments, length }: Conversation, userId: string): FactChange[] {
  return moments
    .slice(0, length)
    .flatMap(({ recording }) => (recording.ids.userId === userId ? recording.factChanges : []));
}
