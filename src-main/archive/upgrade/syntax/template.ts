import { LIMITS } from '#shared/limits';
import type { Block, Part } from './tree';

/** `[[`, `[(`, the start of a block's opening tag, or a whole closing tag. */
const OPENER = /\[\[(?!\[)|\[\(|\[#(?:th:block)?(?=\s+th:)|\[\/(?:th:block)?\]/g;
const ATTRIBUTE = /\s*([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const TAG_END = /\s*(\/?)\]/y;

/** EDDI 5 gave no other text to Thymeleaf. */
export function wasTemplate(text: string): boolean {
  return /[$*#@~]\{|th:/.test(text);
}

/** Whether a text of unknown origin is surely Thymeleaf. */
export function holdsThymeleaf(text: string): boolean {
  return /\[[[(]\s*(?:[$*]\{|\|[^|[]*\$\{|'[^']*'\s*\+\s*\$\{)|\[#(?:th:block)?\s*th:/.test(text);
}

/** Never throws, and takes linear time. What is no tag is text; expressions are read later, one by one. */
export function readTemplate(text: string): Part[] {
  const root: Part[] = [];
  const open: Block[] = [];
  const add = (part: Part): unknown => (open.at(-1)?.body ?? root).push(part);
  let done = 0;
  const addTextUpTo = (end: number): unknown =>
    end > done && add({ kind: 'text', text: text.slice(done, end) });

  const openers = new RegExp(OPENER);
  for (let found; (found = openers.exec(text));) {
    const { 0: opener, index: start } = found;
    let end = openers.lastIndex;
    if (opener[1] === '/') {
      const block = open.at(-1);
      if (!block) continue;
      addTextUpTo(start);
      block.closer = opener;
      open.pop();
    } else if (opener[1] === '#') {
      const block = open.length < LIMITS.nesting ? readOpeningTag(text, start, end) : undefined;
      if (!block) continue;
      addTextUpTo(start);
      add(block);
      if (block.closer === undefined) open.push(block);
      end = start + block.opener.length;
    } else {
      const isEscaped = opener === '[[';
      const closing = findClosing(text, end, isEscaped ? ']]' : ')]');
      if (closing === undefined) break;
      addTextUpTo(start);
      add({
        kind: 'inline',
        written: text.slice(start, closing + 2),
        expression: text.slice(end, closing),
        isEscaped,
      });
      end = closing + 2;
    }
    openers.lastIndex = done = end;
  }
  addTextUpTo(text.length);
  return root;
}

function readOpeningTag(text: string, start: number, from: number): Block | undefined {
  const attributes = new Map<string, string>();
  let at = (ATTRIBUTE.lastIndex = from);
  for (let found; (found = ATTRIBUTE.exec(text)); at = ATTRIBUTE.lastIndex) {
    attributes.set(found[1] ?? '', found[2] ?? found[3] ?? '');
  }
  TAG_END.lastIndex = at;
  const end = TAG_END.exec(text);
  if (!end) return undefined;
  const opener = text.slice(start, TAG_END.lastIndex);
  return { kind: 'block', opener, attributes, body: [], closer: end[1] ? '' : undefined };
}

/** The first closer outside quotes and braces. Between bars, only a `${…}` can hold quotes. */
function findClosing(text: string, from: number, closer: string): number | undefined {
  let isQuoted = false;
  let isBetweenBars = false;
  let depth = 0;
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === "'" && (depth > 0 || !isBetweenBars)) isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if (character === '{') depth++;
    else if (character === '}') depth = Math.max(depth - 1, 0);
    else if (depth > 0) continue;
    else if (character === '|') isBetweenBars = !isBetweenBars;
    else if (text.startsWith(closer, at)) return at;
  }
  return undefined;
}
