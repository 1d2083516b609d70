import { entityMentions, entityName } from '#main/outline/file-mentions';
import { outlineYaml } from '#main/outline/yaml-slots';
import { isName } from '#shared/dialogues/placeholders';
import { kindOf } from '#shared/documents/kinds';
import type { Edit } from '#shared/json-text/edit';
import { Refusal } from '#shared/problems/refusal';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';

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
