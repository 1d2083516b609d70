import type { Finding } from '#shared/problems/problem';
import { changeTo, spanning, warning } from '../warning';
import { settingOf, type PlacedCondition } from './outline';

export type ValueCondition = PlacedCondition<'dynamicvaluematcher' | 'sizematcher'>;

interface Mistake {
  readonly pattern: RegExp;
  readonly message: string;
  /** What should stand in the place of the match. */
  readonly mend?: (match: RegExpExecArray) => string;
}

const MISTAKES: readonly Mistake[] = [
  {
    pattern: /^\$?\{([\w.[\]-]+)\}$/,
    message: 'A valuePath is no template, so with braces it finds nothing. Leave them out.',
    mend: ([, path = '']) => path,
  },
  {
    pattern: /\{.*\}/,
    message: 'A valuePath is no template, so it finds nothing. Write keys and dots only.',
  },
  {
    pattern: /\.\w+\([^)]*\)/,
    message: 'A valuePath has no methods, so it finds nothing. For a size or length, use a sizematcher.',
  },
  {
    pattern: /[=!<>]=|[<>]|&&|\|\|/,
    message: 'A valuePath cannot compare, so it finds nothing. Use "equals", "contains" or a sizematcher.',
  },
  {
    pattern: /(?<=(?:\+|\s-|-(?=\d+\s*\+))[^+]+?)(?:\+|-(?=\s|\d+$)).*/,
    message:
      'The server works out only the first + or -, and takes the rest as text. Keep the result in a property first.',
  },
  {
    pattern: /(?<=^properties\.[^.]+)\.value(?:String|Int|Float|Boolean|Object|List)\b/,
    message: 'A path sees a property’s bare value, so this finds nothing. Leave this part out.',
    mend: () => '',
  },
];

/** Longer than any path that a person writes. It keeps the patterns quick. */
const LONGEST_PATH = 500;

export function inspectValuePath(condition: ValueCondition): Finding | undefined {
  const { valuePath = '' } = condition.configs;
  const source = settingOf(condition, 'valuePath');
  if (valuePath.trim() === '') {
    const message = 'Without a "valuePath" this condition finds nothing. Set one, such as "properties.name".';
    return warning('bad-value-path', source, message);
  }
  // What stands in quotes after an operator is plain text.
  const path = valuePath.slice(0, LONGEST_PATH).replace(/'[^']*'$/, (quoted) => '_'.repeat(quoted.length));
  for (const { pattern, message, mend } of MISTAKES) {
    const match = pattern.exec(path);
    if (!match) continue;
    const end = match.index + match[0].length;
    const mended = mend && valuePath.slice(0, match.index) + mend(match) + valuePath.slice(end);
    const fix = mended ? changeTo(source, mended) : undefined;
    return warning('bad-value-path', spanning(source, match.index, match[0].length), message, fix);
  }
  return undefined;
}
