// The names in a file of dialogues. A variable is kept in the property of its name. The file need not fit its schema.
import { splitPlaceholders, type Placeholder } from '#shared/dialogues/placeholders';
import { isRecord } from '#shared/documents/fields';
import { childOf } from '#shared/documents/places';
import type { JsonPath, Source } from '#shared/problems/source';
import type { Mention } from './mentions';

export interface DialogueNames {
  /** Actions and properties. */
  readonly mentions: readonly Mention[];
  /** As they are written, in any case. */
  readonly entities: readonly { readonly name: string; readonly source: Source }[];
}

/** `$clear_age$`, `$guests_2$` and `$guests_duplicate$` name a variable too. */
const AROUND_VARIABLE = [/^(.+)$/d, /^clear_(.+)$/d, /^(.+)_(?:\d+|duplicate)$/d];

/** As in `topics.default.0.buttons.0.text`. An alias can make a value hold itself. */
const DEEPEST_TEXT = 6;

const cache = new WeakMap<object, DialogueNames>();

export function namesInDialogues(document: {
  readonly file: string;
  readonly content: unknown;
}): DialogueNames {
  const names = cache.get(document) ?? findNames(document.file, document.content);
  cache.set(document, names);
  return names;
}

function findNames(file: string, content: unknown): DialogueNames {
  const declared = childOf(content, 'variables');
  const variables = isRecord(declared) ? Object.keys(declared) : [];
  const mentions = variables.map((name): Mention => ({
    kind: 'property',
    name,
    role: 'defines',
    source: { file, path: ['variables', name], isKey: true },
  }));
  const entities: DialogueNames['entities'][number][] = [];
  const part = (path: JsonPath, start: number, name: string): Source => ({
    file,
    path,
    span: { start, end: start + name.length },
  });

  function addPlaceholder(path: JsonPath, { sigil, name: written, span }: Placeholder): void {
    if (sigil === '%')
      return void entities.push({ name: written, source: part(path, span.start + 1, written) });
    const match = AROUND_VARIABLE.map((pattern) => pattern.exec(written)).find((found) =>
      variables.includes(found?.[1] ?? ''),
    );
    const [name, start] = [match?.[1] ?? written, match?.indices?.[1]?.[0] ?? 0];
    if (match)
      mentions.push({
        kind: 'property',
        name,
        role: 'uses',
        source: part(path, span.start + 1 + start, name),
      });
  }

  for (const [text, path] of textsIn(content, [])) {
    const field = path.findLast((key) => typeof key === 'string');
    if (path[0] === 'variables') {
      if (path.length === 3 && field === 'entity') entities.push({ name: text, source: part(path, 0, text) });
    } else if (field === 'actions' || field === 'defer') {
      mentions.push({
        kind: 'action',
        name: text,
        role: field === 'defer' ? 'uses' : 'defines',
        source: { file, path },
      });
    } else {
      for (const piece of splitPlaceholders(text)) if (typeof piece !== 'string') addPlaceholder(path, piece);
    }
  }
  return { mentions, entities };
}

function* textsIn(value: unknown, path: JsonPath): Generator<[string, JsonPath]> {
  if (path.length > DEEPEST_TEXT) return;
  if (typeof value === 'string') yield [value, path];
  else if (Array.isArray(value))
    for (const [at, item] of value.entries()) yield* textsIn(item, [...path, at]);
  else if (isRecord(value))
    for (const [key, item] of Object.entries(value)) yield* textsIn(item, [...path, key]);
}
