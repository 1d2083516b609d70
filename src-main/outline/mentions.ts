import { printExpression, readExpressions, type Expression } from '#main/engine/expressions/expression';
import type { Document } from '#shared/documents/kinds';
import type { NameKind } from '#shared/documents/places';
import type { Source } from '#shared/problems/source';
import { slotsOf, type Slot } from './slots';
import { chainFromRoot, chainsInTemplate, type Chain, type Key } from './template-chains';

export type { NameKind };

/** One place where a name is produced or looked for. Its source covers the name and nothing else. */
export interface Mention {
  readonly kind: NameKind;
  /** An expression as the server prints it, wildcards included. */
  readonly name: string;
  readonly role: Slot['role'];
  readonly source: Source;
}

/** What the key after each of these names. */
const NAMED_AFTER: readonly (readonly [RegExp, NameKind])[] = [
  [/^(memory\.(current|last|past\.(\d+|first|last))\.)?properties$/, 'property'],
  [/^memory\.(current|last|past\.(\d+|first|last))\.(httpCalls|mcpCalls|langchain)$/, 'reply'],
  [/^snippets$/, 'snippet'],
  [/^vars$/, 'variable'],
];
const AS_TEMPLATE = ['{#if ', '}{/if}'] as const;

const VARIABLE_REFERENCE = /(?<=\$\{vars:(?:[\w.-]{1,200}\/)?)[\w.-]+(?=\})/g;

const cache = new WeakMap<Document, readonly Mention[]>();

export function mentionsOf(document: Document): readonly Mention[] {
  let mentions = cache.get(document);
  if (!mentions)
    cache.set(document, (mentions = [...variablesOf(document), ...slotsOf(document).flatMap(mentionsIn)]));
  return mentions;
}

export function mentionsIn(slot: Slot): Mention[] {
  const { kind, role, text, source } = slot;
  const read = chainsIn(slot).flatMap((chain) => namedBy(chain, source));
  switch (kind) {
    case 'template': {
      const references = text.includes('${vars:') ? keysOf(text, VARIABLE_REFERENCE) : [];
      return [...read, ...references.map((key) => mention('variable', key, 'uses', source))];
    }
    case 'template-expression':
    case 'path':
      return read;
    case 'expressions':
      return [...inExpressions(slot), ...read];
    case 'actions':
      return keysOf(text, /[^,\s](?:[^,]*[^,\s])?/g).map((key) => mention('action', key, role, source));
    case 'tool':
      return keysOf(text, /(?<=^|^http:)[^:*]+$/g).map((key) => mention('call', key, role, source));
    default:
      // A name that is a template is known only when the bot runs.
      return isRendered(slot) ? read : [{ kind, name: text, role, source }];
  }
}

/** The keys of each path that a slot reads, as far as they are written out. */
export function chainsIn(slot: Slot): Chain[] {
  const { kind, text } = slot;
  if (kind === 'path') return inPath(text).map(chainFromRoot);
  if (kind === 'template-expression') return inCondition(text);
  return isRendered(slot) ? chainsInTemplate(text) : [];
}

function isRendered({ kind, text, source }: Slot): boolean {
  if (kind === 'property') return /\{[a-zA-Z#]/.test(text);
  return kind === 'template' || source.path.at(-1) === 'quickReplyExpressions';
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

function inCondition(text: string): Chain[] {
  const shift = AS_TEMPLATE[0].length;
  return chainsInTemplate(AS_TEMPLATE.join(text)).map(({ keys, owners }) => ({
    keys: keys.map(({ name, start, end }) => ({ name, start: start - shift, end: end - shift })),
    owners,
  }));
}

/** A path may hold two, joined by `+` or `-`. A hyphen inside a word is taken as part of a name. */
function inPath(text: string): Key[][] {
  return keysOf(text, /(?:[^+-]|-(?=[a-zA-Z])(?!properties\.|memory\.|context\.))+/g).map((operand) =>
    keysOf(operand.name, /[^.[\]\s](?:[^.[\]]*[^.[\]\s])?/g, operand.start),
  );
}

function namedBy({ keys, owners }: Chain, source: Source): Mention[] {
  return keys.flatMap((key, at) => {
    const owner = owners[at]?.join('.');
    const kind = owner && NAMED_AFTER.find(([pattern]) => pattern.test(owner))?.[1];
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
