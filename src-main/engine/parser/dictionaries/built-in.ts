import type { Candidate } from '#shared/trace/parser';
import { readExpressions } from '../../expressions/expression';
import type { CompileExtension } from '../extension';
import type { Dictionary } from './dictionary';

/** What a built-in dictionary makes of a whole token. */
export interface Recognition {
  readonly spelling: string;
  readonly expression: string;
}

export function builtIn(
  recognize: (token: string) => Recognition | undefined,
): CompileExtension<unknown, Dictionary> {
  return (_config, { name, source }) => {
    const origin = { kind: 'built-in', name, source } as const;
    function lookUp(token: string): Candidate[] {
      const found = recognize(token);
      if (!found) return [];
      const { spelling, expression } = found;
      return [{ kind: 'built-in', spelling, expressions: readExpressions(expression), origin }];
    }
    return { lookUp: (tokens) => tokens.map(lookUp) };
  };
}
