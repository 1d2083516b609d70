import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import { listOf } from '#shared/dialogues/dialogue-file';
import { inside } from '#shared/problems/source';
import type { Answerer } from './compiled';
import { scratch, type Placed } from './drafts';
import { usesOf, type Plan } from './plan';
import { setAction } from './remember';
import { actionOf, ANSWERED_ACTION, READ_ACTION, type PlacedReply } from './replies';

export interface AnsweringRule extends Placed<{ name: string; actions: string[]; conditions: object[] }> {
  readonly answerer: Answerer;
}

const emitted = (actions: string): object => ({ type: 'actionmatcher', configs: { actions } });
const AT_START = emitted(RESERVED_ACTIONS.start);

const CONDITIONS = {
  greeting: [AT_START],
  // The action that every message brings is the only one.
  fallback: [
    emitted(READ_ACTION),
    { type: 'sizematcher', configs: { valuePath: 'memory.current.actions', equal: '1' } },
  ],
};

export function readRule({ name, root }: Plan): Placed {
  const conditions = [{ type: 'negation', conditions: [AT_START] }];
  return { content: { name: `${name}/read`, actions: [READ_ACTION], conditions }, source: root };
}

export function phrasingRules(plan: Plan): AnsweringRule[] {
  return plan.phrasings.map((phrasing) => {
    const { dialogue, listed, rank } = phrasing;
    const action = actionOf(plan, dialogue);
    const sets = usesOf(phrasing).map(({ slot }) => setAction(plan, slot));
    const content = {
      name: `${action}.${dialogue.phrasings.indexOf(listed) + 1}`,
      actions: [...new Set([...sets, action, ANSWERED_ACTION, ...listOf(dialogue.dialogue.actions)])],
      conditions: [{ type: 'dynamicvaluematcher', configs: { valuePath: scratch('choice'), equals: rank } }],
    };
    const source = inside(plan.root, ...listed.path);
    return {
      content,
      source,
      answerer: { kind: 'dialogue', source: inside(plan.root, ...dialogue.path), phrasing: source },
    };
  });
}

/** The rule of the greeting or the fallback, if the file has it. */
export function rulesOf(kind: keyof typeof CONDITIONS, replies: readonly PlacedReply[]): AnsweringRule[] {
  return replies
    .filter((reply) => reply.kind === kind)
    .map(({ action, reply, source }) => ({
      content: { name: action, actions: [action, ...listOf(reply.actions)], conditions: CONDITIONS[kind] },
      source,
      answerer: { kind, source },
    }));
}
