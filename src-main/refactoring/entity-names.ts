// Dialogues name an entity as its file is called, without folder, extension or regard for case.
import { posix } from 'node:path';
import type { Mention } from '#main/outline/mentions';
import { outlineYaml, type YamlOutline } from '#main/outline/yaml-slots';
import { isName } from '#shared/dialogues/placeholders';
import { kindOf } from '#shared/documents/kinds';
import type { Edit } from '#shared/json-text/edit';
import { Refusal } from '#shared/problems/refusal';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';

/** Each under the file of the entity that it means. */
export function entityMentions({ entities }: YamlOutline, files: readonly string[]): Mention[] {
  const tables = entities.length > 0 ? files.filter((file) => kindOf(file) === 'entity') : [];
  return entities.flatMap(({ name: written, source }): Mention[] => {
    const name = tables.find((file) => entityName(file).toLowerCase() === written.toLowerCase());
    return name ? [{ kind: 'file', name, role: 'uses', source }] : [];
  });
}

/** `files` are those before the renaming. */
export function withEntityRenamed(
  file: string,
  text: string,
  { from, to, files }: { from: string; to: string; files: readonly string[] },
): string {
  const [before, value] = [entityName(from), entityName(to)];
  if (before === value) return text;
  const outline = outlineYaml(file, text);
  if (
    !outline.yaml.isValid &&
    kindOf(file) === 'dialogues' &&
    text.toLowerCase().includes(before.toLowerCase())
  )
    throw new Refusal('invalid', `${file} may name ${from}, but has a syntax error. Mend it first.`);
  const mentions = entityMentions(outline, files).filter(({ name }) => name === from);
  if (mentions.length === 0) return text;
  if (!isName(value))
    throw new Refusal(
      'invalid',
      `${file} could not write %${value}%. Begin with a letter, and use only letters, digits, _ and -.`,
    );
  const namesake = files.find(
    (other) =>
      other !== from && kindOf(other) === 'entity' && entityName(other).toLowerCase() === value.toLowerCase(),
  );
  if (namesake) throw new Refusal('conflict', `%${value}% means ${namesake} already. Choose another name.`);
  // Within one text, from back to front.
  return applyEditsToYaml(
    text,
    mentions.reverse().map(({ source }): Edit => ({ kind: 'set', source, value })),
  );
}

function entityName(file: string): string {
  return posix.parse(file).name;
}
