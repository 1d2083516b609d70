// Colours for a template that may be half typed. What a template means is for the engine's parser to say.
import { kindOf } from '#shared/documents/kinds';
import { placeAt } from '#shared/documents/places';
import type { Source, Span } from '#shared/problems/source';

export interface Tag extends Span {
  readonly isClosed: boolean;
  /** A comment, or text that is printed as it stands. */
  readonly isInert: boolean;
}

export interface Highlight extends Span {
  readonly tone: 'brace' | 'keyword' | 'name' | 'literal' | 'comment';
}

const TAG =
  /\\[^]|\{\{|\{(?:(?<inert>[!|])[^]*?(?:\k<inert>\}|$)|(?=[\p{L}\d_#/@])(?:'[^']*'|"[^"]*"|[^}])*(?<closing>\})?)/gu;
const WORD =
  /(?<keyword>(?<=^\{)[#/]\w*|(?<= )(?:in|if|and|or|is|eq|ne|gt|ge|lt|le)(?= )|(?<![\w.])[a-z]\w*:(?=\w))|(?<literal>'[^']*'?|"[^"]*"?|\b(?:\d+|true|false|null)\b)|(?<name>[\p{L}_][\p{L}\d_-]*)|[^\p{L}\d_'"#/ ]+|[^]/gu;

export function tagsIn(template: string): Tag[] {
  return [...template.matchAll(TAG)]
    .filter(([written]) => written.startsWith('{') && written !== '{{')
    .map(({ 0: written, index, groups }) => ({
      start: index,
      end: index + written.length,
      isClosed: groups?.closing !== undefined,
      isInert: groups?.inert !== undefined,
    }));
}

/** Covers every tag of the template without gaps, in order. */
export function highlight(template: string): Highlight[] {
  return tagsIn(template).flatMap(({ start, end, isInert }): Highlight[] => {
    if (isInert) return [{ start, end, tone: 'comment' }];
    return [...template.slice(start, end).matchAll(WORD)].map(({ 0: word, index, groups = {} }) => ({
      start: start + index,
      end: start + index + word.length,
      tone: (['keyword', 'literal', 'name'] as const).find((tone) => groups[tone]) ?? 'brace',
    }));
  });
}

export function holdsTemplate({ file, path }: Source): boolean {
  const kind = kindOf(file);
  const [slot] = (kind && placeAt(kind, path)) ?? [];
  return slot === 'template' || slot === 'property' || path.at(-1) === 'quickReplyExpressions';
}
