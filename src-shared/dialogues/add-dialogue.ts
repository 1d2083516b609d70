import { Refusal } from '#shared/problems/refusal';
import type { Source } from '#shared/problems/source';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';
import type { Dialogue } from './dialogue-file';
import { readDialogues } from './read-dialogues';

/** A text with one more dialogue at the end of a topic, which it begins if need be. */
export function withDialogue(
  file: string,
  text: string,
  topic: string,
  dialogue: Dialogue,
): { text: string; source: Source } {
  const { content, problems } = readDialogues(file, text);
  if (!content)
    throw new Refusal('invalid', `${file} has errors, so no dialogue can be added. Mend it first.`, problems);
  const position = Object.hasOwn(content.topics, topic) ? (content.topics[topic]?.length ?? 0) : 0;
  const source = { file, path: ['topics', topic, position] };
  return { text: applyEditsToYaml(text, [{ kind: 'insert', source, value: dialogue }]), source };
}
