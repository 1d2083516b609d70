import type { Hit, Hits } from '#shared/contract/language';
import { createLocator } from '#shared/json-text/locate';
import type { Location } from '#shared/problems/source';
import type { Workspace } from './workspace';

export const MOST_HITS = 5000;
const CONTEXT = { before: 40, after: 120 };
const WORD_CHARACTER = String.raw`[\p{L}\p{N}_]`;

export interface Query {
  readonly text: string;
  readonly matchesCase: boolean;
  readonly isWholeWord: boolean;
}

/** The text is taken literally, so no search can run away. */
export function search(workspace: Workspace, { text, matchesCase, isWholeWord }: Query): Hits {
  const literal = text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  const written = isWholeWord ? `(?<!${WORD_CHARACTER})${literal}(?!${WORD_CHARACTER})` : literal;
  const pattern = new RegExp(written, matchesCase ? 'gu' : 'giu');
  const hits: Hit[] = [];
  for (const file of workspace.project.files()) {
    const content = workspace.text(file) ?? '';
    const locator = createLocator(file, content);
    const quote = quoter(content);
    for (const { 0: match, index } of content.matchAll(pattern)) {
      if (hits.length === MOST_HITS) return { hits, isCut: true };
      hits.push(quote(locator.atOffset(index, match.length)));
    }
  }
  return { hits, isCut: false };
}

/** Adds the words around them to places in one text. */
export function quoter(text: string): (location: Location) => Hit {
  let lines: string[] | undefined;
  return (location) => {
    const line = (lines ??= text.split(/\r\n?|\n/))[location.line - 1] ?? '';
    const [start, end] = [location.column - 1, location.endColumn - 1];
    const from = Math.max(0, start - CONTEXT.before);
    const before = line.slice(from, start).trimStart();
    return {
      ...location,
      before: from > 0 && before.length === CONTEXT.before ? `…${before}` : before,
      match: line.slice(start, end),
      after: line.slice(end, end + CONTEXT.after),
    };
  };
}
