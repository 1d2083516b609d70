import { isBlank } from '../../java/text';
import { refuse } from './fault';
import { isQuote } from './pieces';
import type { Piece } from './tree';

export interface Token extends Piece {
  /** A `text` is what gets printed. The others keep their braces. */
  readonly kind: 'text' | 'break' | 'comment' | 'expression' | 'section';
}

const SPECIAL = /[{\\\r\n]/g;
const OPENS_TAG = /[\p{Alphabetic}\p{Nd}_#/@!|]/u;
const LITERAL_BRACE = 'or write \\{ for a plain brace';

/** `embedded` is for a text that stands inside a line of a larger template. */
export function readTokens(template: string, embedded: boolean): Token[] {
  const tokens: Token[] = [];
  // Of the text since the last tag or line break. The server minds an unfinished ending only after such text.
  let run = '';
  let runStart = 0;
  let at = 0;
  const endRun = (): void => {
    if (run) tokens.push({ kind: 'text', text: run, start: runStart, end: at });
    run = '';
  };

  while (at < template.length) {
    SPECIAL.lastIndex = at;
    const special = SPECIAL.exec(template)?.index ?? template.length;
    run += template.slice(at, special);
    at = special;
    const char = template.charAt(at);
    const next = template.charAt(at + 1);
    if (!char) break;

    if (char === '\r' || char === '\n' || (char === '{' && OPENS_TAG.test(next))) {
      endRun();
      const token = char === '{' ? readTag(template, at) : readBreak(template, at);
      tokens.push(token);
      at = runStart = token.end;
    } else if (!next && !embedded) {
      if (run)
        refuse(
          { start: at, end: at + 1 },
          `The template ends on ${char}. Remove it, or add a space after it.`,
        );
      at++;
    } else if (char === '\\' || next === '{') {
      run += char === '\\' && (next === '{' || next === '}') ? next : char + next;
      at += 1 + next.length;
    } else run += template.charAt(at++);
  }
  endRun();

  const hasLines = tokens.some(({ kind, start }) => kind === 'break' && start < template.length - 1);
  return hasLines || embedded ? withoutStandaloneLines(tokens, embedded) : tokens;
}

function readBreak(template: string, start: number): Token {
  const text = template.startsWith('\r\n', start) ? '\r\n' : template.charAt(start);
  return { kind: 'break', text, start, end: start + text.length };
}

function readTag(template: string, start: number): Token {
  const opener = template.charAt(start + 1);
  const rest = { start, end: template.length };
  if (opener === '!' || opener === '|') {
    // `{!}` is a whole comment.
    const end = template.indexOf(`${opener}}`, start + (opener === '!' ? 1 : 2)) + 2;
    if (end < 2) refuse(rest, `{${opener} is never closed. End it with ${opener}}, ${LITERAL_BRACE}.`);
    return opener === '!'
      ? { kind: 'comment', text: template.slice(start, end), start, end }
      : { kind: 'text', text: template.slice(start + 2, end - 2), start, end };
  }

  for (let at = start + 1; at < template.length; at++) {
    const char = template.charAt(at);
    if (char === '}') {
      const kind = '#/@'.includes(opener) ? 'section' : 'expression';
      return { kind, text: template.slice(start, at + 1), start, end: at + 1 };
    }
    if (!isQuote(char)) continue;
    const closing = template.indexOf(char, at + 1);
    if (closing < 0) {
      refuse(
        { ...rest, start: at },
        `The quote ${char} is never closed. Close it; a quote cannot be escaped, so put it inside the other kind.`,
      );
    }
    at = closing;
  }
  return refuse(rest, `A { is never closed. Add the }, ${LITERAL_BRACE}.`);
}

function withoutStandaloneLines(tokens: readonly Token[], embedded: boolean): Token[] {
  const lines: Token[][] = [[]];
  for (const token of tokens) {
    lines.at(-1)?.push(token);
    if (token.kind === 'break') lines.push([]);
  }
  return lines.flatMap((line, at) => {
    const isShared = embedded && (at === 0 || at === lines.length - 1);
    const isStandalone =
      !isShared && line.some(isSilent) && line.every((token) => isSilent(token) || isSpace(token));
    return isStandalone ? line.filter(isSilent) : line;
  });
}

function isSilent({ kind }: Token): boolean {
  return kind === 'section' || kind === 'comment';
}

function isSpace({ kind, text }: Token): boolean {
  return kind !== 'expression' && isBlank(text);
}
