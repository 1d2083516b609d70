// Finds a secret in a reply, however the server escaped it.
import { encodeQueryPart } from '#main/engine/http/percent-encoding';

/** A shorter value turns up in replies by chance, and replacing it there would change what the bot does. */
export const DISTINCT_LENGTH = 8;

/** V8 refuses a pattern with many more alternatives. */
const MOST_SIGNS = 500;
/** JSON inside JSON doubles the backslashes at each level. */
const BACKSLASHES = '\\\\{1,15}';
const SIGN = /\\+|[^A-Za-z0-9]/gu;
const LETTERS: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' };
const ENTITIES: Readonly<Record<string, string>> = {
  '&': 'amp',
  '<': 'lt',
  '>': 'gt',
  '"': 'quot',
  "'": 'apos',
};

/** Each sign may stand as it is, or as JSON, a URL or HTML writes it. A short secret counts only as a whole word. */
export function patternsOf(secret: string): (RegExp | string)[] {
  if (secret.length > 8 * MOST_SIGNS || (secret.match(SIGN)?.length ?? 0) > MOST_SIGNS)
    return [secret, JSON.stringify(secret).slice(1, -1), encodeQueryPart(secret)];
  const pattern = secret.replace(SIGN, (sign) =>
    sign.startsWith('\\') ? `${waysToWrite('\\')}{${sign.length},${sign.length * 16}}` : waysToWrite(sign),
  );
  return [
    new RegExp(secret.length < DISTINCT_LENGTH ? `(?<![A-Za-z0-9])${pattern}(?![A-Za-z0-9])` : pattern),
  ];
}

/** The longer ways first, so that no escape is left half. */
function waysToWrite(sign: string): string {
  const units = sign.split('').map((unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'));
  const point = sign.codePointAt(0) ?? 0;
  const itself = units.map((unit) => `\\u${unit}`).join('');
  const ways = [
    units.map((unit) => `${BACKSLASHES}u${anyCase(unit)}`).join(''),
    anyCase(Buffer.from(sign).toString('hex')).replace(/(\d|\[..\]){2}/g, '%(?:25)?$&'),
    `&#0*${point};|&#[xX]0*${anyCase(point.toString(16))};`,
    ...(sign in ENTITIES ? [`&${ENTITIES[sign]};`] : []),
    ...(sign in LETTERS ? [BACKSLASHES + LETTERS[sign]] : []),
    ...('"\'/'.includes(sign) ? [BACKSLASHES + itself] : []),
    ...(sign === ' ' ? ['\\+'] : []),
    itself,
  ];
  return `(?:${ways.join('|')})`;
}

function anyCase(hex: string): string {
  return hex.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
}
