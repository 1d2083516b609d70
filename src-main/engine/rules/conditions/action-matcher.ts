import { recordOf, type TurnMemory } from '#shared/conversation/memory';
import { trim } from '../../expressions/trim';
import type { CompileCondition } from '../condition';
import { sequenceTest, type Subject } from '../sequence';

const ACTIONS: Subject<string> = {
  noun: 'action',
  claims: {
    currentStep: 'this turn has emitted',
    lastStep: 'the previous turn emitted',
    anyStep: 'some turn emitted',
    never: 'no turn emitted',
  },
  channels: {
    currentStep: { cues: ({ turn }) => turn.actions },
    lastStep: { cues: ({ turn }) => (turn.history ? actionsOf(turn.history.turn) : []) },
  },
  current: ({ turn }) => turn.actions,
  past: actionsOf,
  print: (turn) => actionsOf(turn).join(', '),
  printWanted: (actions) => actions.join(', '),
  nameOf: (action) => action,
  cuesOf: (actions) => actions,
  matches: (wanted, action) => wanted === action,
};

export const actionMatcher: CompileCondition<'actionmatcher'> = ({ actions, occurrence }, site) => {
  const wanted = actions
    .split(',')
    .map(trim)
    .filter((action) => action !== '');
  if (wanted.length === 0) {
    site.refuse('missing-setting', '"actions" is blank. Name an action, or "empty" for none.', 'actions');
  }
  return sequenceTest(ACTIONS, wanted, occurrence);
};

function actionsOf(turn: TurnMemory): readonly string[] {
  return recordOf(turn, 'actions') ?? [];
}
