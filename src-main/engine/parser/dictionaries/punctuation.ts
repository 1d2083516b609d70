import type { Recognition } from './built-in';

const MARKS = new Map([
  ['!', 'exclamation_mark'],
  ['?', 'question_mark'],
  ['.', 'dot'],
  [',', 'comma'],
  [':', 'colon'],
  [';', 'semicolon'],
]);

export function recognizePunctuation(token: string): Recognition | undefined {
  const name = MARKS.get(token);
  return name === undefined ? undefined : { spelling: token, expression: `punctuation(${name})` };
}
