import { MAP_PROPERTIES } from '#main/engine/templates/members/collections';
import { COMMON_MEMBERS } from '#main/engine/templates/members/objects';
import { placesOf, titleOf } from '#main/language/find';
import { PATHS, RESERVED } from '#main/language/glossary';
import { localsAt } from '#main/language/locals';
import { isDefinition, loopAround, NOUNS, REPLY_SUFFIXES, spanOf } from '#main/language/names';
import type { Workspace } from '#main/language/workspace';
import { pathsInTemplate } from '#main/outline/template-paths';
import { mentionsOf, type Mention, type NameKind } from '#main/outline/mentions';
import { slotsOf } from '#main/outline/slots';
import { kindOf } from '#shared/documents/kinds';
import { valueIn } from '#shared/documents/places';
import type { Edit } from '#shared/json-text/edit';
import { Refusal } from '#shared/problems/refusal';

type Name = Pick<Mention, 'kind' | 'name'>;

const KEY = [/^[A-Za-z_]\w*$/, 'Use letters, digits and _, and start with a letter.'] as const;
const TITLE = [/^\S(.*\S)?$/, 'Write a name without spaces at its ends.'] as const;
const SPELLINGS: Readonly<Record<Exclude<NameKind, 'file'>, readonly [RegExp, string]>> = {
  action: [/^[^\s,{}]([^,{}\n]*[^\s,{}])?$/, 'Leave out commas, braces, and spaces at its ends.'],
  expression: [/^[\p{L}_][\p{L}\d_.-]*$/u, 'Use letters, digits, _, . and -, and start with a letter.'],
  rule: TITLE,
  call: TITLE,
  snippet: [/^[a-z_][a-z0-9_]*$/, 'Use a to z, digits and _, and start with a letter.'],
  property: KEY,
  reply: KEY,
  variable: KEY,
};
const READ_AS_KEYS = new Set<NameKind>(['property', 'reply', 'variable', 'snippet']);
const LITERALS = new Set(['true', 'false', 'null']);

/** The part of a name that renaming replaces: of `do(count)`, that is `count`. */
export function ownPart({ kind, name }: Name): string {
  return kind === 'expression' ? (/([^()]*)\)*$/.exec(name)?.[1] ?? name) : name;
}

export function obstacleTo(workspace: Workspace, word: Name): string | undefined {
  if (word.kind === 'file') return undefined;
  if (isReserved(word) || ownPart(word) === '*')
    return `The server gives ${titleOf(word)} its meaning, so it cannot be renamed.`;
  if (!wordsNamed(workspace, namesakes(workspace, word)).some(isDefinition))
    return `Nothing in the project defines ${titleOf(word)}, so renaming would cut it off from where it comes from. Edit the text instead.`;
  const maker = madeAtRunTime(workspace, word);
  if (maker)
    return `${maker.source.file} has "${maker.name}", which may come to ${titleOf(word)} when the bot runs. Edit the texts instead.`;
  const broken = brokenFileWith(workspace, ownPart(word));
  return (
    broken &&
    `${broken} has a syntax error, so not every "${ownPart(word)}" in it can be found. Mend it first.`
  );
}

/** The edits that give a name another spelling everywhere. Within one text they run from back to front. */
export function renameEdits(workspace: Workspace, word: Name, spelling: string): Edit[] {
  const obstacle = obstacleTo(workspace, word);
  if (obstacle) throw new Refusal('invalid', obstacle);
  if (spelling === ownPart(word)) return [];
  const names = namesakes(workspace, word);
  for (const name of names) requireFree(workspace, name, spelling);
  return wordsNamed(workspace, names)
    .sort((left, right) => spanOf(right).start - spanOf(left).start)
    .map(({ source }) =>
      source.isKey ? { kind: 'rename-key', source, key: spelling } : { kind: 'set', source, value: spelling },
    );
}

/** What a renaming has changed, under the old names. The workspace has the new ones. */
export function namesChanged(workspace: Workspace, old: Name, spelling: string): Name[] {
  return namesakes(workspace, respelt(old, spelling)).map(({ kind }) => ({ kind, name: old.name }));
}

function respelt({ kind, name }: Name, spelling: string): Name {
  return { kind, name: kind === 'expression' ? name.replace(/[^()]*(?=\)*$)/, spelling) : spelling };
}

function wordsNamed(workspace: Workspace, names: readonly Name[]): Mention[] {
  return names.flatMap((name) => placesOf(workspace, name));
}

/** With `expressionsAsActions`, an expression fires the action of its name, so the two change together. */
function namesakes(workspace: Workspace, word: Name): Name[] {
  const { kind, name } = word;
  const isLinked =
    (kind === 'action' || kind === 'expression') &&
    !name.includes('(') &&
    workspace.names().expression.has(name) &&
    firesExpressions(workspace);
  return isLinked
    ? [
        { kind: 'action', name },
        { kind: 'expression', name },
      ]
    : [word];
}

function firesExpressions(workspace: Workspace): boolean {
  return workspace.documents().some(({ kind, content }) => {
    const steps = kind === 'workflow' && valueIn(content, ['workflowSteps']);
    const owners = Array.isArray(steps) ? steps.map((step) => valueIn(step, ['config'])) : [content];
    return owners.some((owner) =>
      [true, 'true'].includes(valueIn(owner, ['expressionsAsActions']) as string),
    );
  });
}

function isReserved({ kind, name }: Name): boolean {
  return RESERVED[kind]?.has(kind === 'expression' ? name.replace(/\(.*/s, '') : name) ?? false;
}

/** An argument that a template fills in, or a property whose name is put together from nested expressions. */
function madeAtRunTime(workspace: Workspace, { kind, name }: Name): Mention | undefined {
  const head = name.slice(0, name.indexOf('(') + 1);
  const isMaker = (other: Mention): boolean =>
    kind === 'property'
      ? other.name.startsWith(`${name}.`) && other.source.span !== undefined
      : head !== '' && other.name.startsWith(head) && other.name.includes('{');
  if (kind !== 'property' && kind !== 'expression') return undefined;
  return workspace
    .documents()
    .flatMap(mentionsOf)
    .find((other) => other.kind === kind && isDefinition(other) && isMaker(other));
}

/** A file or template that does not parse hides its names. */
function brokenFileWith(workspace: Workspace, word: string): string | undefined {
  const hasBrokenTemplate = slotsHolding(workspace, word).find(
    ({ text }) =>
      (text.includes('{#with ') || (text.includes(`.${word}`) && /\{[#a-z][^}]*\.\w/i.test(text))) &&
      pathsInTemplate(text).length === 0,
  );
  return (
    workspace.malformedFiles().find((file) => workspace.text(file)?.includes(word)) ??
    hasBrokenTemplate?.source.file
  );
}

function slotsHolding(workspace: Workspace, word: string): ReturnType<typeof slotsOf> {
  return workspace
    .documents()
    .flatMap((document) =>
      slotsOf(document).filter(({ kind, text }) => kind === 'template' && text.includes(word)),
    );
}

function requireFree(workspace: Workspace, old: Name, spelling: string): void {
  const { kind } = old;
  if (kind === 'file') throw new Refusal('invalid', 'Rename a file in the project tree.');
  const [pattern, remedy] = SPELLINGS[kind];
  if (!pattern.test(spelling))
    throw new Refusal('invalid', `"${spelling}" cannot name this ${NOUNS[kind]}. ${remedy}`);

  const renamed = respelt(old, spelling);
  const bare = wordsNamed(workspace, [old]).filter((word) => isReadBare(workspace, word));
  const isMember = READ_AS_KEYS.has(kind) && (MAP_PROPERTIES.has(spelling) || COMMON_MEMBERS.has(spelling));
  const isRoot = (kind === 'reply' || bare.length > 0) && (PATHS.has(spelling) || LITERALS.has(spelling));
  if (isReserved(renamed) || isMember || isRoot)
    throw new Refusal(
      'invalid',
      `"${spelling}" has a meaning of its own to the server. Choose another name.`,
    );

  const isFired = kind === 'expression' && firesExpressions(workspace);
  const rivals = [renamed, ...(isFired ? [{ ...renamed, kind: 'action' } as const] : [])];
  if (kind === 'action' && firesExpressions(workspace)) rivals.push({ ...renamed, kind: 'expression' });
  if (kind === 'reply') rivals.push(...REPLY_SUFFIXES.map((suffix) => ({ kind, name: spelling + suffix })));
  // A test may expect the new name ahead of the bot.
  const taken = wordsNamed(workspace, rivals).find((word) => isDefinition(word) || kindOf(word.source.file));
  if (taken)
    throw new Refusal('conflict', `${taken.source.file} already has ${titleOf(taken)}. Choose another name.`);

  const hidden = bare.find((word) => hasLocal(workspace, word, spelling));
  if (hidden)
    throw new Refusal(
      'conflict',
      `A loop or {#let} in ${hidden.source.file} already uses the name "${spelling}". Choose another.`,
    );
}

/** With no path before it, as a reply in its own file or a key inside `{#with}`, so that other names can hide it. */
function isReadBare(workspace: Workspace, word: Mention): boolean {
  const { kind, role, source } = word;
  if (!READ_AS_KEYS.has(kind) || role === 'defines' || !source.span) return false;
  const text = valueIn(workspace.document(source.file)?.content, source.path);
  return typeof text === 'string' && !/[.'"[:/]/.test(text.charAt(source.span.start - 1));
}

function hasLocal(workspace: Workspace, word: Mention, name: string): boolean {
  const document = workspace.document(word.source.file);
  const text = valueIn(document?.content, word.source.path);
  if (!document || typeof text !== 'string') return false;
  return (
    loopAround(word.source, document)?.alias === name ||
    localsAt(text, spanOf(word).start).some((local) => local.name === name)
  );
}
