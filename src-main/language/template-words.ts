// The words that can stand at one point of a template or path. Completion filters them, and hover picks one.
import { LOOP_METADATA } from '#main/engine/templates/loops';
import { LIST_MEMBERS, MAP_MEMBERS, MAP_PROPERTIES } from '#main/engine/templates/members/collections';
import { LOG_MEMBERS } from '#main/engine/templates/members/conversation-log';
import type { Members } from '#main/engine/templates/members/method';
import { NAMESPACES } from '#main/engine/templates/members/namespaces';
import { NUMBER_MEMBERS } from '#main/engine/templates/members/numbers';
import { COMMON_MEMBERS } from '#main/engine/templates/members/objects';
import { TEXT_MEMBERS } from '#main/engine/templates/members/text';
import { SECTIONS } from '#main/engine/templates/syntax/sections';
import type { Slot } from '#main/outline/slots';
import type { Completion } from '#shared/contract/language';
import type { Memory } from '#shared/conversation/memory';
import type { Span } from '#shared/problems/source';
import { tagsIn } from '#shared/templates/highlight';
import { isList, isMap, isNumber } from '#shared/values/value';
import { MEMBER_MEANINGS, NAMESPACE_MEANINGS, PATHS, SECTION_MEANINGS } from './glossary';
import { localsAt, sectionsAt, type Local } from './locals';
import { loopAround, repliesIn } from './names';
import { sampleRoots, type Sample } from './samples';
import type { Workspace } from './workspace';

/** A completion whose detail is worked out only if it is shown. */
export interface Candidate extends Pick<Completion, 'label' | 'kind' | 'documentation' | 'caret'> {
  readonly detail: () => string;
  readonly text?: string;
  /** How many characters before the word it replaces too. */
  readonly reach?: number;
}

export interface Choice {
  /** The word at the cursor. */
  readonly span: Span;
  readonly candidates: readonly Candidate[];
}

const NAME = String.raw`[\p{L}\d_][\p{L}\d_-]*`;
const STEP = String.raw`\.${NAME}(?:\([^()]*\))?|\[[^[\]]*\]`;
const CHAIN_BEFORE = new RegExp(String.raw`(${NAME}(?:${STEP})*)(\.|\[['"])$`, 'u');
const CHAIN_STEPS = /\[['"]?([^\]'"]*)['"]?\]|([^.[(]+)(?:\(['"]?([^()'"]*)[^()]*\))?/g;
const PLAIN_NAME = new RegExp(`^${NAME}$`, 'u');
/** No path is longer, and the patterns that look back take quadratic time. */
const LOOK_BACK = 400;

/** Undefined where the cursor is in plain text. */
export function choiceInTemplate(
  workspace: Workspace,
  slot: Slot,
  offset: number,
  memory?: Memory,
): Choice | undefined {
  const { text } = slot;
  const from = slot.kind === 'path' || slot.kind === 'template-expression' ? 0 : tagStart(text, offset);
  if (from === undefined) return undefined;
  const written = text.slice(Math.max(from, offset - LOOK_BACK), offset);
  const before = written.replace(/[\p{L}\d_][\p{L}\d_-]*$/u, '');
  const rest = /^[\p{L}\d_]*/u.exec(text.slice(offset))?.[0] ?? '';
  const span = { start: offset - (written.length - before.length), end: offset + rest.length };

  if (before === '#' || before === '/') return { span, candidates: sections(text, offset, before) };
  if (/\$\{vars:$/.test(text.slice(0, span.start)))
    return { span, candidates: keysOf(sampleRoots(workspace, memory).roots.get('vars') ?? null, 'vars') };
  const namespace = NAMESPACES.get(/(\w+):$/.exec(before)?.[1] ?? '');
  if (namespace?.functions) return { span, candidates: membersIn(namespace.functions) };

  const [, chain, joint] = CHAIN_BEFORE.exec(before) ?? [];
  const isInQuotes = /['"]/.test(before.replace(/'[^']*'|"[^"]*"/g, ''));
  if (isInQuotes && !joint?.startsWith('[')) return undefined;
  const scope = scopeAt(workspace, slot, offset, memory);
  const isPath = slot.kind === 'path';
  if (chain === undefined) {
    if (isPath) scope.delete('conversationLog');
    return {
      span,
      candidates: before.endsWith('.')
        ? membersOf(null)
        : [...keysOf(scope, ''), ...(isPath ? [] : namespaces())],
    };
  }
  const sample = follow(scope, chain);
  const keys = keysOf(sample, chain);
  if (isPath || joint !== '.') return { span, candidates: keys };
  return { span, candidates: [...keys.map(inBracketsIfOdd), ...membersOf(sample)] };
}

/** Where the inside of the tag at the cursor starts. A lone brace counts, as the first thing typed. */
function tagStart(text: string, offset: number): number | undefined {
  const head = text.slice(0, offset);
  const tag = tagsIn(head).at(-1);
  if (tag && !tag.isClosed && tag.end === offset) return tag.isInert ? undefined : tag.start + 1;
  return /(?<![\\{])\{$/.test(head) && !/^\s*"/.test(text.slice(offset)) ? offset : undefined;
}

function scopeAt(workspace: Workspace, slot: Slot, offset: number, memory?: Memory): Map<string, Sample> {
  const { roots: scope, replies } = sampleRoots(workspace, memory);
  const document = workspace.document(slot.source.file);
  for (const name of document ? repliesIn(document) : []) scope.set(name, replies.get(name) ?? null);

  const loop = document && loopAround(slot.source, document);
  const outer: Local[] = loop ? [{ kind: 'loop', name: loop.alias, expression: loop.list }] : [];
  for (const { kind, name, expression } of [...outer, ...localsAt(slot.text, offset)]) {
    const sample = follow(scope, expression);
    if (kind === 'let') scope.set(name, sample);
    else if (kind === 'with') for (const [key, value] of isMap(sample) ? sample : []) scope.set(key, value);
    else {
      scope.set(name, itemOf(sample));
      for (const suffix of LOOP_METADATA.keys()) scope.set(`${name}_${suffix}`, null);
    }
  }
  return scope;
}

function follow(scope: ReadonlyMap<string, Sample>, chain: string): Sample {
  let sample = scope as Sample;
  for (const [, inBrackets, name = inBrackets ?? '', argument] of chain.matchAll(CHAIN_STEPS)) {
    if (name === 'or' || name === 'orEmpty') continue;
    if (isMap(sample)) sample = sample.get(name === 'get' ? (argument ?? name) : name) ?? null;
    else if (!isList(sample)) sample = null;
    else if (/^(\d+|get|first|last|getFirst|getLast)$/.test(name)) sample = itemOf(sample);
    else if (!/^(take|takeLast|subList|reversed)$/.test(name)) sample = null;
  }
  return sample;
}

function itemOf(sample: Sample): Sample {
  if (isMap(sample))
    return new Map([
      ['key', ''],
      ['value', null],
    ]);
  return isList(sample) ? (sample[0] ?? null) : null;
}

function keysOf(sample: Sample | ReadonlyMap<string, Sample>, chain: string): Candidate[] {
  if (!isMap(sample)) return [];
  return [...sample.keys()].map((label) => ({
    label,
    kind: 'key',
    detail: () => describe(sample.get(label) ?? null),
    documentation: PATHS.get(chain ? `${chain}.${label}` : label),
  }));
}

function inBracketsIfOdd(key: Candidate): Candidate {
  return PLAIN_NAME.test(key.label) ? key : { ...key, text: `['${key.label}']`, reach: 1 };
}

function describe(sample: Sample): string {
  if (typeof sample === 'string')
    return sample === '' ? 'text' : JSON.stringify(sample.replace(/(?<=^.{30}).{2,}/s, '…'));
  if (isNumber(sample)) return 'number';
  if (typeof sample === 'boolean') return 'true or false';
  if (isList(sample)) return 'list';
  return sample === null ? '' : 'object';
}

function membersOf(sample: Sample): Candidate[] {
  return [...tablesOf(sample), COMMON_MEMBERS].flatMap(membersIn);
}

function tablesOf(sample: Sample): Members<never>[] {
  if (sample === null) return [TEXT_MEMBERS, LIST_MEMBERS, NUMBER_MEMBERS];
  if (typeof sample === 'string') return [TEXT_MEMBERS];
  if (typeof sample === 'boolean') return [];
  if (isNumber(sample)) return [NUMBER_MEMBERS];
  if (isList(sample)) return [LIST_MEMBERS];
  return isMap(sample) ? [MAP_PROPERTIES, MAP_MEMBERS] : [LOG_MEMBERS];
}

function membersIn(table: Members<never>): Candidate[] {
  return [...table]
    .filter(([label]) => PLAIN_NAME.test(label))
    .map(([label, overloads]) => {
      const signatures = overloads.map(({ signature, variadic }) =>
        [...signature, ...(variadic ? ['…'] : [])].join(', '),
      );
      const call = signatures[0] ? { text: `${label}()`, caret: label.length + 1 } : {};
      const detail = (): string => (signatures.some(Boolean) ? `(${signatures.join(') or (')})` : '');
      return { label, kind: 'member', detail, documentation: MEMBER_MEANINGS.get(label), ...call };
    });
}

function namespaces(): Candidate[] {
  return [...NAMESPACES.keys()].map((label) => ({
    label,
    kind: 'namespace',
    text: `${label}:`,
    detail: () => 'namespace',
    documentation: NAMESPACE_MEANINGS.get(label),
  }));
}

function sections(text: string, offset: number, sign: '#' | '/'): Candidate[] {
  const innermost = sectionsAt(text, offset).at(-1)?.name;
  const opening = [...(SECTIONS.get(innermost ?? '')?.blocks ?? []), ...SECTIONS.keys()];
  return (sign === '#' ? opening : innermost ? [innermost] : []).map((label) => ({
    label,
    kind: 'section',
    detail: () => 'section',
    documentation: SECTION_MEANINGS.get(label),
  }));
}
