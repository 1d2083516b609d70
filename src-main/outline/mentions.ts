import { printExpression, readExpressions, type Expression } from '#main/engine/expressions/expression';
import type { Document } from '#shared/documents/kinds';
import type { Source, Span } from '#shared/problems/source';
import { slotsOf, type Slot } from './slots';
import { pathsInTemplate } from './template-paths';

export type NameKind =
  'expression' | 'action' | 'rule' | 'property' | 'reply' | 'snippet' | 'variable' | 'file';

/** One place where a name is produced or looked for. Its source covers the name and nothing else. */
export interface Mention {
  readonly kind: NameKind;
  /** An expression as the server prints it, wildcards included. */
  readonly name: string;
  readonly role: Slot['role'];
  readonly source: Source;
}

interface Key extends Span {
  readonly name: string;
}

/** What the key after each of these names. */
const NAMED_AFTER: readonly (readonly [RegExp, NameKind])[] = [
  [/^(memory\.(current|last)\.)?properties$/, 'property'],
  [/^memory\.(current|last)\.httpCalls$/, 'reply'],
  [/^snippets$/, 'snippet'],
  [/^vars$/, 'variable'],
];
const AS_TEMPLATE = ['{#if ', '}{/if}'] as const;

const cache = new WeakMap<Document, readonly Mention[]>();

export function mentionsOf(document: Document): readonly Mention[] {
  let mentions = cache.get(document);
  if (!mentions)
    cache.set(document, (mentions = [...variablesOf(document), ...slotsOf(document).flatMap(mentionsIn)]));
  return mentions;
}

export function mentionsIn(slot: Slot): Mention[] {
  const { kind, role, text, source } = slot;
  switch (kind) {
    case 'template':
      return inTemplate(text, source, 0);
    case 'template-expression':
      return inTemplate(AS_TEMPLATE.join(text), source, AS_TEMPLATE[0].length);
    case 'path':
      return inPath(text, source);
    case 'expressions':
      return inExpressions(slot);
    case 'actions':
      return keysOf(text, /[^,\s](?:[^,]*[^,\s])?/g).map((key) => mention('action', key, role, source));
    case 'property':
      // A name that is a template is known only when the bot runs.
      return /\{[a-zA-Z#]/.test(text) ? inTemplate(text, source, 0) : [{ kind, name: text, role, source }];
    default:
      return [{ kind, name: text, role, source }];
  }
}

function variablesOf({ kind, file, content }: Document): Mention[] {
  const names = kind === 'variables' ? Object.keys(content) : [];
  return names.map((name) => ({
    kind: 'variable',
    name,
    role: 'defines',
    source: { file, path: [name], isKey: true },
  }));
}

function inTemplate(text: string, source: Source, shift: number): Mention[] {
  return pathsInTemplate(text).flatMap(({ namespace, parts }) => {
    if (namespace && namespace !== 'data') return [];
    const keys: Key[] = [];
    for (const { form, name, start } of parts) {
      if (form !== 'key' && form !== 'bracket') break;
      const at = text.indexOf(name, start) - shift;
      keys.push({ name, start: at, end: at + name.length });
    }
    return namedBy(keys, source);
  });
}

/** A path may hold two, joined by `+` or `-`. A hyphen inside a word is taken as part of a name. */
function inPath(text: string, source: Source): Mention[] {
  return keysOf(text, /(?:[^+-]|-(?=[a-zA-Z])(?!properties\.|memory\.|context\.))+/g).flatMap((operand) =>
    namedBy(keysOf(operand.name, /[^.[\]\s](?:[^.[\]]*[^.[\]\s])?/g, operand.start), source),
  );
}

function namedBy(keys: readonly Key[], source: Source): Mention[] {
  return keys.slice(0, 4).flatMap((key, at) => {
    const before = keys
      .slice(0, at)
      .map(({ name }) => name)
      .join('.');
    const kind = NAMED_AFTER.find(([pattern]) => pattern.test(before))?.[1];
    return kind ? [mention(kind, key, 'uses', source)] : [];
  });
}

function inExpressions({ text, role, source }: Slot): Mention[] {
  let cursor = 0;
  const find = (name: string): Key => {
    const start = Math.max(cursor, text.indexOf(name, cursor));
    cursor = start + name.length;
    return { name, start, end: cursor };
  };
  /** Moves the cursor past an expression, and gives the names in it in the order written. */
  const pass = ({ name, args }: Expression): Key[] => {
    const keys = [find(name), ...args.flatMap(pass)];
    if (args.length > 0 || /^\s*\(\s*\)/.test(text.slice(cursor))) find(')');
    return keys;
  };

  return readExpressions(text).flatMap((expression) => {
    const [head, property] = pass(expression);
    const whole = { name: printExpression(expression), start: head?.start ?? 0, end: cursor };
    const mentions = [mention('expression', whole, role, source)];
    const names = expression.name === 'property' && role === 'defines' ? propertyNames(expression) : [];
    if (property && names.length > 0) {
      mentions.push(mention('property', { ...property, name: names.join('.') }, role, source));
    }
    return mentions;
  });
}

/** `property(a(b(v)))` sets `a.b`. */
function propertyNames({ args: [inner] }: Expression): string[] {
  return inner && inner.args.length > 0 ? [inner.name, ...propertyNames(inner)] : [];
}

function keysOf(text: string, pattern: RegExp, shift = 0): Key[] {
  return [...text.matchAll(pattern)].map(({ 0: name, index }) => ({
    name,
    start: index + shift,
    end: index + shift + name.length,
  }));
}

function mention(kind: NameKind, { name, start, end }: Key, role: Slot['role'], source: Source): Mention {
  return { kind, name, role, source: { ...source, span: { start, end } } };
}
