import type { Mention } from '#main/outline/mentions';
import { isOutlinedYaml, outlineYaml } from '#main/outline/yaml-slots';
import type { Cursor, Hit, Hits } from '#shared/contract/language';
import { kindOf } from '#shared/documents/kinds';
import { createLocator } from '#shared/json-text/locate';
import { startOf, type Location } from '#shared/problems/source';
import { isDefinition, NOUNS, spanOf, withoutSuffix, wordsIn } from './names';
import { MOST_HITS, quoter } from './search';
import type { Workspace } from './workspace';
import { spanInYaml, wordsInYaml } from './yaml-words';

/** The name that the cursor is in or next to. */
export function wordAt(workspace: Workspace, cursor: Cursor): Mention | undefined {
  const { source, text, offset } = cursor;
  if (isOutlinedYaml(source.file)) return wordInYaml(workspace, cursor);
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

function wordInYaml({ project }: Workspace, { source, text, offset }: Cursor): Mention | undefined {
  const outline = outlineYaml(source.file, text);
  return wordsInYaml(outline, project).find((word) => {
    const { start, end } = spanInYaml(outline, word);
    return start <= offset && offset <= end;
  });
}

export function titleOf({ kind, name }: Pick<Mention, 'kind' | 'name'>): string {
  return `the ${NOUNS[kind]} "${name}"`;
}

/** Every place that has exactly this name, in the bot and in its YAML files. */
export function placesOf(workspace: Workspace, { kind, name }: Pick<Mention, 'kind' | 'name'>): Mention[] {
  const inYaml = workspace
    .yamlOutlines()
    .flatMap((outline) => wordsInYaml(outline, workspace.project))
    .filter((word) => word.kind === kind && word.name === name);
  const names = workspace.names()[kind];
  const inDocuments = names.get(name)?.filter(({ source }) => !isOutlinedYaml(source.file));
  return [...(inDocuments ?? []), ...inYaml];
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
  const outline = workspace.yamlOutlines().find((one) => one.file === file);

  function locate(word: Mention): Location {
    const { path, isKey } = word.source;
    if (!outline)
      return path.length > 0 ? locator.atPath(path, { span: spanOf(word), isKey }) : startOf(file);
    const { start, end } = spanInYaml(outline, word);
    return locator.atOffset(start, end - start);
  }
  return (word) => ({ ...quote(locate(word)), role: word.role });
}
