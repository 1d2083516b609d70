import type { StepType } from '../compile/step-type';
import type { Turn } from '../turn/turn';
import { compileParser, type Parser } from './compile';
import { dictionaryCompiler } from './dictionaries/regular';
import { storeExpressions } from './memory';
import { parseSentence } from './parse';

const SECRET_MASK = '<secret input>';
const UNMASKED =
  'This input was sent as secretInput, but a parser step writes it back in plain text, here as on the server. ' +
  'Do not count on it staying out of the conversation log.';

export const parserStep: StepType = {
  name: 'parser',
  ids: ['ai.labs.parser'],
  documents: dictionaryCompiler,
  compile(step, source, compilation) {
    const parser = compileParser(step, source, compilation);
    return parser && ((turn) => run(parser, turn));
  },
};

function run(parser: Parser, turn: Turn): void {
  const input = turn.record('input:normalized') ?? turn.record('input:initial');
  if (input === undefined) return;

  const language = turn.property('lang')?.value;
  const parse = parseSentence(parser, input, {
    world: turn.world,
    language: typeof language === 'string' ? language : undefined,
    quickReplies: turn.history?.turn.fields.quickReplies,
  });
  for (const event of parse.events) turn.note(event);

  if (parse.text !== '') {
    if (turn.current.fields.input === SECRET_MASK && input !== SECRET_MASK) {
      turn.warn(parser.source, UNMASKED);
    }
    turn.setRecord('input:normalized', parse.text);
    turn.setField('input', parse.text);
  }
  storeExpressions(turn, parse, parser.config.appendExpressions);
}
