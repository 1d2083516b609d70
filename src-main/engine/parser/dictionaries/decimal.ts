import type { Recognition } from './built-in';
import { DIGIT } from './integer';

const DECIMAL = new RegExp(`^${DIGIT}*[.,]${DIGIT}+$`, 'u');

export function recognizeDecimal(token: string): Recognition | undefined {
  if (!DECIMAL.test(token)) return undefined;
  const spelling = token.replace(',', '.');
  return { spelling, expression: `decimal(${spelling})` };
}
