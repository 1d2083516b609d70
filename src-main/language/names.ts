// The names of a project, word by word. The outline takes `do(count)` for one name; here `do` and `count` are
// one each, since either can be renamed.
import { namesInDialogues } from '#main/outline/dialogue-names';
import { chainsIn, mentionsIn, mentionsOf, type Mention, type NameKind } from '#main/outline/mentions';
import { slotsOf, type Slot } from '#main/outline/slots';
import type { Document } from '#shared/documents/kinds';
import { valueIn } from '#shared/documents/places';
import { addTo } from '#shared/grouping';
import type { Source, Span } from '#shared/problems/source';
import { localsAt } from './locals';
import { slotReader } from './slot-reader';

export type NameIndex = Readonly<Record<NameKind, ReadonlyMap<string, readonly Mention[]>>>;

export const NOUNS: Readonly<Record<NameKind, string>> = {
  expression: 'expression',
  action: 'action',
  rule: 'rule',
  property: 'property',
  call: 'call',
  reply: 'saved reply',
  snippet: 'snippet',
  variable: 'variable',
  file: 'file',
};

/** The server saves the failure of a call under the reply's name with one of these. */
export const REPLY_SUFFIXES = ['Error', 'HttpCode'];

const cache = new WeakMap<Document, readonly Mention[]>();
const wordsWithoutReplies = slotReader((slot) => wordsIn(slot, undefined));

export function indexNames(documents: readonly Document[]): NameIndex {
  return indexWords(documents.flatMap(wordsOf));
}

export function indexWords(all: readonly Mention[]): NameIndex {
  const replies = new Set(all.filter(isReplyDefinition).map(({ name }) => name));
  const index = Object.fromEntries(Object.keys(NOUNS).map((kind) => [kind, new Map()])) as Record<
    NameKind,
    Map<string, Mention[]>
  >;
  for (const written of all) {
    const word = withoutSuffix(written, (name) => replies.has(name));
    if (word.name !== '') addTo(index[word.kind], word.name, word);
  }
  return index;
}

export function wordsIn(slot: Slot, document: Document | undefined): Mention[] {
  const mentions = mentionsIn(slot);
  // Inside `{#with}`, the outline may have found a bare reply already.
  const bare = (document ? bareReplies(slot, document) : []).filter(
    (word) => !mentions.some((other) => other.kind === 'reply' && spanOf(other).start === spanOf(word).start),
  );
  if (slot.kind !== 'expressions') return [...mentions, ...bare];
  const rendered = mentions.filter(({ kind, role }) => kind !== 'expression' && role === 'uses');
  return [...expressionWords(slot), ...rendered, ...bare];
}

/** `orderError` mentions the reply `order`, unless it is a reply itself. */
export function withoutSuffix(word: Mention, isReply: (name: string) => boolean): Mention {
  const { kind, name, source } = word;
  if (kind !== 'reply' || !source.span || isReply(name)) return word;
  const stem = name.slice(0, name.length - (REPLY_SUFFIXES.find((end) => name.endsWith(end))?.length ?? 0));
  const span = { start: source.span.start, end: source.span.start + stem.length };
  return isReply(stem) ? { ...word, name: stem, source: { ...source, span } } : word;
}

export function isDefinition({ role }: Mention): boolean {
  return role === 'defines';
}

export function spanOf({ source, name }: Mention): Span {
  return source.span ?? { start: 0, end: name.length };
}

const savedReplies = new WeakMap<Document, ReadonlySet<string>>();

/** Within their own file, replies are also read by their bare names. */
function repliesSavedBy(document: Document): ReadonlySet<string> {
  let names = savedReplies.get(document);
  if (!names) {
    names = new Set(slotsOf(document).flatMap(({ kind, text }) => (kind === 'reply' && text ? [text] : [])));
    savedReplies.set(document, names);
  }
  return names;
}

/** Also those of tasks and MCP calls that name no reply, and so give it a name made from their own. */
export function repliesIn(document: Document): string[] {
  const [list, field, suffix] =
    document.kind === 'llm' ? ['tasks', 'id', ''] : ['mcpCalls', 'name', 'Response'];
  const implied = [valueIn(document.content, [list])].flat().flatMap((call) => {
    const name = valueIn(call, [field]);
    return typeof name === 'string' && !valueIn(call, ['responseObjectName']) ? name + suffix : [];
  });
  return [...repliesSavedBy(document), ...implied];
}

/** What the loop of an HTTP call around this place calls its item, and the list that it goes through. */
export function loopAround(
  { path }: Source,
  { content }: Document,
): { alias: string; list: string } | undefined {
  const field = path.at(-1);
  const owner =
    path[2] === 'request' ? [...path.slice(0, 2), 'preRequest', 'batchRequests'] : path.slice(0, -1);
  const list = valueIn(content, [...owner, 'pathToTargetArray']);
  const alias = valueIn(content, [...owner, 'iterationObjectName']);
  if (typeof list !== 'string' || field === 'pathToTargetArray') return undefined;
  return { alias: typeof alias === 'string' ? alias : 'obj', list };
}

function wordsOf(document: Document): readonly Mention[] {
  if (document.kind === 'variables') return mentionsOf(document);
  if (document.kind === 'dialogues') return namesInDialogues(document).mentions;
  if (repliesSavedBy(document).size === 0) return wordsWithoutReplies(document);
  let words = cache.get(document);
  if (!words) cache.set(document, (words = slotsOf(document).flatMap((slot) => wordsIn(slot, document))));
  return words;
}

function isReplyDefinition(word: Mention): boolean {
  return word.kind === 'reply' && isDefinition(word);
}

function bareReplies(slot: Slot, document: Document): Mention[] {
  const replies = repliesSavedBy(document);
  if (replies.size === 0) return [];
  return chainsIn(slot).flatMap(({ keys: [root] }) => {
    if (!root) return [];
    const { name, start, end } = root;
    const isHidden =
      loopAround(slot.source, document)?.alias === name ||
      localsAt(slot.text, start).some((local) => local.name === name);
    const source = { ...slot.source, span: { start, end } };
    const word = withoutSuffix({ kind: 'reply', name, role: 'uses', source }, (stem) => replies.has(stem));
    return !isHidden && replies.has(word.name) ? [word] : [];
  });
}

/** Each word is named with those around it: `b` in `a(x, b(c))` is `a(b)`. */
function expressionWords({ text, role, source }: Slot): Mention[] {
  const words: Mention[] = [];
  const around: string[] = [];
  let last = '';
  for (const { 0: token, index } of text.matchAll(/[()]|(?:\{[^{}]*\}|[^(),])+/g)) {
    if (token === '(') around.push(last);
    else if (token === ')') around.pop();
    else {
      last = token.trim();
      if (last === '' || (last === '*' && around.length === 0) || last.includes('{')) continue;
      const start = index + token.indexOf(last);
      const place = { role, source: { ...source, span: { start, end: start + last.length } } };
      const outer = around.filter((name) => name !== 'negation');
      const name = [...outer, last].join('(') + ')'.repeat(outer.length);
      const setsProperty = outer.join() === 'property' && text[index + token.length] === '(';
      words.push(
        setsProperty ? { kind: 'property', name: last, ...place } : { kind: 'expression', name, ...place },
      );
    }
  }
  return words;
}
