import { Refusal } from '#shared/problems/refusal';
import { readJson } from '#shared/values/read-json';
import { createDraft } from './draft';
import type { Edit } from './edit';

/** Makes the edits one after another, whichever file they name. The text is read once, however many there are. */
export function applyEditsToText(text: string, edits: readonly Edit[]): string {
  const { value, fault } = readJson(text, { lenient: true });
  if (fault) {
    const file = edits[0]?.source.file || 'The file';
    throw new Refusal('invalid', `${file} is not valid JSON, so Botbench cannot edit it. Mend it first.`);
  }
  const draft = createDraft(text, value);
  for (const edit of edits) draft.apply(edit);
  return draft.text();
}
