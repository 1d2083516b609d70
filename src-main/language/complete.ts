import { findStepType } from '#main/engine/compile/bot';
import { namesInDialogues } from '#main/outline/dialogue-names';
import { mentionsIn, type Mention, type NameKind } from '#main/outline/mentions';
import type { Slot } from '#main/outline/slots';
import { MOST_COMPLETIONS, type Completion, type Cursor } from '#shared/contract/language';
import type { Memory } from '#shared/conversation/memory';
import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import { kindOf, type Document, type Kind } from '#shared/documents/kinds';
import { valueIn } from '#shared/documents/places';
import type { Source, Span } from '#shared/problems/source';
import { RESERVED } from './glossary';
import { indexWords, isDefinition } from './names';
import { isSameText, slotReader } from './slot-reader';
import { choiceInTemplate, type Candidate, type Choice } from './template-words';
import type { Workspace } from './workspace';

const readerOf = (...kinds: Slot['kind'][]): ReturnType<typeof slotReader> =>
  slotReader((slot) => (kinds.includes(slot.kind) ? mentionsIn(slot) : []));

/** No template mentions these, and a large bot has thousands of each: they are found without parsing any. */
const PLAIN_NAMES = { action: readerOf('action', 'actions'), rule: readerOf('rule') };
const expressionsIn = readerOf('expressions');

/** Those that start with what is typed come first, then those that hold it. */
export function complete(workspace: Workspace, cursor: Cursor, memory?: Memory): Completion[] {
  const slot = workspace.slotAt(cursor);
  const choice = slot && choiceAt(workspace, slot, cursor.offset, memory);
  if (!choice) return [];
  const { span, candidates } = choice;
  const typed = cursor.text.slice(span.start, cursor.offset).toLowerCase();
  const starting = candidates.filter(({ label }) => label.toLowerCase().startsWith(typed));
  const holding = candidates.filter(({ label }) => label.toLowerCase().indexOf(typed) > 0);

  const found = new Map<string, Completion>();
  for (const { detail, reach = 0, ...candidate } of [...starting, ...holding]) {
    if (found.size === MOST_COMPLETIONS) break;
    if (found.has(candidate.label)) continue;
    const { label, text = label } = candidate;
    found.set(label, { ...candidate, text, detail: detail(), span: { ...span, start: span.start - reach } });
  }
  return [...found.values()];
}

function choiceAt(workspace: Workspace, slot: Slot, offset: number, memory?: Memory): Choice | undefined {
  const { kind, text, source } = slot;
  const whole = { start: 0, end: text.length };
  const inTemplate = (): Choice | undefined => choiceInTemplate(workspace, slot, offset, memory);
  switch (kind) {
    case 'template':
    case 'template-expression':
    case 'path':
      return inTemplate();
    case 'expressions':
      return (
        (source.path.at(-1) === 'quickReplyExpressions' ? inTemplate() : undefined) ?? {
          span: itemAround(text, offset),
          candidates: expressions(workspace, slot),
        }
      );
    case 'actions':
      return { span: itemAround(text, offset), candidates: names(workspace, 'action', slot) };
    case 'tool':
      return {
        span: { ...whole, start: text.startsWith('http:') ? 'http:'.length : 0 },
        candidates: names(workspace, 'call', slot),
      };
    case 'file':
      return { span: whole, candidates: files(workspace, source) };
    case 'property':
      return inTemplate() ?? { span: whole, candidates: names(workspace, kind, slot) };
    default:
      return { span: whole, candidates: names(workspace, kind, slot) };
  }
}

/** The item at the cursor, of a list whose commas count only outside brackets. */
function itemAround(text: string, offset: number): Span {
  let [start, end, depth] = [0, text.length, 0];
  for (const { 0: sign, index } of text.matchAll(/[(),]/g)) {
    if (sign !== ',') depth += sign === '(' ? 1 : -1;
    else if (depth <= 0 && index < offset) start = index + 1;
    else if (depth <= 0) end = Math.min(end, index);
  }
  // While a bracket is open, what follows the cursor belongs to other items.
  if (depth > 0) end = offset;
  return { start: offset - text.slice(start, offset).trimStart().length, end };
}

/** Where a name is looked for, those that exist. Where one is made, first those that something waits for. */
function names(workspace: Workspace, kind: NameKind, slot: Slot): Candidate[] {
  const isUnique = kind === 'rule' || kind === 'call' || kind === 'snippet';
  const isLocal = slot.source.path.at(-1) === 'reference';
  const known = [...mentionsByName(workspace, kind)].flatMap(([label, all]) => {
    const words = all.filter(({ source }) => !isSameText(source, slot.source));
    const definition = words.find(
      (word) => isDefinition(word) && (!isLocal || word.source.file === slot.source.file),
    );
    const first = definition ?? words[0];
    const isUseless = isUnique && (slot.role === 'defines') === (definition !== undefined);
    return first && !isUseless && !RESERVED[kind]?.has(label) ? [first] : [];
  });
  return [...ranked(known, slot), ...reserved(kind).filter(({ label }) => label !== '*')];
}

function mentionsByName(workspace: Workspace, kind: NameKind): ReadonlyMap<string, readonly Mention[]> {
  if (kind !== 'action' && kind !== 'rule') return workspace.names()[kind];
  const wordsOf = (document: Document): readonly Mention[] =>
    document.kind === 'dialogues' ? namesInDialogues(document).mentions : PLAIN_NAMES[kind](document);
  return indexWords(workspace.documents().flatMap(wordsOf))[kind];
}

function expressions(workspace: Workspace, slot: Slot): Candidate[] {
  const known = new Map<string, Mention>();
  for (const document of workspace.documents()) {
    for (const word of expressionsIn(document)) {
      if (word.kind !== 'expression' || word.name.includes('{') || isSameText(word.source, slot.source))
        continue;
      if (isDefinition(word) || !known.has(word.name)) known.set(word.name, word);
    }
  }
  if (slot.role === 'defines') {
    const setter = { label: 'property', text: 'property()', caret: 'property('.length };
    const written = [...known.values()].filter(({ name }) => !name.includes('*'));
    return [
      ...ranked(written, slot),
      ...reserved('expression').flatMap((one) => (one.label === setter.label ? { ...one, ...setter } : [])),
    ];
  }
  const families = [...known.values()]
    .filter(({ name }) => name.includes('('))
    .map((word) => ({ ...word, name: word.name.replace(/\(.*/s, '(*)') }));
  const builtIn = reserved('expression').map((one) => ({ ...one, label: `${one.label}(*)` }));
  return [...ranked([...known.values(), ...families], slot), ...builtIn];
}

function ranked(words: readonly Mention[], { role }: Slot): Candidate[] {
  return [...words.filter((word) => word.role !== role), ...words.filter((word) => word.role === role)].map(
    (word) => ({
      label: word.name,
      kind: word.kind,
      detail: () => (isDefinition(word) ? word.source.file : `wanted by ${word.source.file}`),
    }),
  );
}

function reserved(kind: NameKind): Candidate[] {
  return [...(RESERVED[kind] ?? [])].map(([label, documentation]) => ({
    label,
    kind,
    documentation,
    detail: () => 'built in',
  }));
}

function files(workspace: Workspace, source: Source): Candidate[] {
  const wanted = kindWantedAt(workspace, source);
  return workspace.project
    .files()
    .filter((file) => kindOf(file) !== undefined && kindOf(file) === wanted)
    .map((label) => ({ label, kind: 'file', detail: () => '' }));
}

function kindWantedAt(workspace: Workspace, { file, path }: Source): Kind | undefined {
  if (kindOf(file) === 'agent') return 'workflow';
  if (kindOf(file) === 'group')
    return valueIn(workspace.document(file)?.content, [...path.slice(0, -1), 'memberType']) === 'GROUP'
      ? 'group'
      : 'agent';
  if (path.at(-1) === 'agentId') return 'agent';
  if (path.includes('dictionaries')) return 'dictionary';
  const type = valueIn(workspace.document(file)?.content, [...path.slice(0, 2), 'type']);
  if (type === DIALOGUES_STEP) return 'dialogues';
  return typeof type === 'string' ? findStepType(type)?.documents?.kind : undefined;
}
