import { recordOf } from '#shared/conversation/memory';
import {
  expressionsMatch,
  printExpressions,
  readExpressions,
  type Expression,
} from '../../expressions/expression';
import type { CompileCondition } from '../condition';
import { cuesOfExpressions } from '../cues';
import { expressionsOf } from '../history';
import { sequenceTest, type Subject } from '../sequence';

const INPUT: Subject<Expression> = {
  noun: 'expression',
  claims: {
    currentStep: 'the input has',
    lastStep: 'the previous input had',
    anyStep: 'some input had',
    never: 'no input had',
  },
  channels: {
    currentStep: { cues: (scene) => cuesOfInput(scene.expressions) },
    lastStep: { cues: ({ turn }) => (turn.history ? cuesOfInput(expressionsOf(turn.history.turn)) : []) },
  },
  current: (scene) => scene.expressions,
  past: expressionsOf,
  print: (turn) => recordOf(turn, 'expressions:parsed') ?? '',
  printWanted: printExpressions,
  nameOf: ({ name }) => name,
  cuesOf: (expressions) => cuesOfExpressions(expressions).cues,
  matches: expressionsMatch,
};

export const inputMatcher: CompileCondition<'inputmatcher'> = ({ expressions, occurrence }, site) => {
  const wanted = readExpressions(expressions);
  if (wanted.length === 0) {
    const message = '"expressions" is blank. Name an expression such as greeting(*), or "empty" for none.';
    site.refuse('missing-setting', message, 'expressions');
  }
  return sequenceTest(INPUT, wanted, occurrence);
};

function cuesOfInput(expressions: readonly Expression[]): readonly string[] | undefined {
  const { cues, hasWildcard } = cuesOfExpressions(expressions);
  return hasWildcard ? undefined : cues;
}
