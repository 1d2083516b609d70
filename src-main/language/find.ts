import type { Mention } from '#main/outline/mentions';
import { agentMentions } from '#main/refactoring/agent-names';
import type { Cursor, Hit, Hits } from '#shared/contract/language';
import { kindOf } from '#shared/documents/kinds';
import { createLocator } from '#shared/json-text/locate';
import { startOf, type Location } from '#shared/problems/source';
import { writtenSpan } from '#shared/yaml-text/scalars';
import { isDefinition, NOUNS, spanOf, withoutSuffix, wordsIn } from './names';
import { MOST_HITS, quoter } from './search';
import type { Workspace } from './workspace';

/** The name that the cursor is in or next to. */
export function wordAt(workspace: Workspace, cursor: Cursor): Mention | undefined {
  const { source, text, offset } = cursor;
  if (source.isKey && kindOf(source.file) === 'variables')
    return { kind: 'variable', name: text, role: 'defines', source };
  const slot = workspace.slotAt(cursor);
  const word = (slot ? wordsIn(slot, workspace.document(source.file)) : []).find((one) => {
    const { start, end } = spanOf(one);
    return start <= offset && offset <= end && start < end;
  });
  return (
    word && withoutSuffix(word, (name) => workspace.names().reply.get(name)?.some(isDefinition) ?? false)
  );
}

export function titleOf({ kind, name }: Pick<Mention, 'kind' | 'name'>): string {
  return `the ${NOUNS[kind]} "${name}"`;
}

/** Every place that has exactly this name, in the bot and in its YAML files. */
export function placesOf(workspace: Workspace, { kind, name }: Pick<Mention, 'kind' | 'name'>): Mention[] {
  const inYaml = workspace
    .yamlOutlines()
    .flatMap((outline) =>
      kind === 'file'
        ? agentMentions(outline, workspace.project.agents())
        : outline.slots.flatMap((slot) => wordsIn(slot, undefined)),
    )
    .filter((word) => word.kind === kind && word.name === name);
  return [...(workspace.names()[kind].get(name) ?? []), ...inYaml];
}

/** Definitions, then uses. A file defines itself, and `do(*)` uses `do(count)`. */
export function occurrencesOf(workspace: Workspace, { kind, name }: Mention): Mention[] {
  const names = workspace.names()[kind];
  const words = placesOf(workspace, { kind, name });
  if (kind === 'file' && workspace.project.files().includes(name))
    return [{ kind, name, role: 'defines', source: { file: name, path: [] } }, ...words];
  const wildcards =
    kind === 'expression' ? (names.get(name.replace(/(?<=\()[^()]+(?=\)+$)/, '*')) ?? []) : [];
  const all = [...new Set([...words, ...wildcards])];
  return [...all.filter(isDefinition), ...all.filter((word) => !isDefinition(word))];
}

export function hitsOf(workspace: Workspace, words: readonly Mention[]): Hits {
  const placers = new Map<string, (word: Mention) => Hit>();
  const hits = words.slice(0, MOST_HITS).map((word) => {
    const { file } = word.source;
    const place = placers.get(file) ?? placerIn(workspace, file);
    placers.set(file, place);
    return place(word);
  });
  return { hits, isCut: words.length > MOST_HITS };
}

function placerIn(workspace: Workspace, file: string): (word: Mention) => Hit {
  const text = workspace.text(file) ?? '';
  const locator = createLocator(file, text);
  const quote = quoter(text);
  const yaml = workspace.yamlOutlines().find((outline) => outline.file === file)?.yaml;

  function locate(word: Mention): Location {
    const { path, isKey, span } = word.source;
    const scalar = yaml?.scalarAt(word.source);
    if (!scalar) return path.length > 0 ? locator.atPath(path, { span: spanOf(word), isKey }) : startOf(file);
    const { start, end } = writtenSpan(text, scalar, span) ?? {
      start: scalar.range[0],
      end: scalar.range[1],
    };
    return locator.atOffset(start, end - start);
  }
  return (word) => ({ ...quote(locate(word)), role: word.role });
}
