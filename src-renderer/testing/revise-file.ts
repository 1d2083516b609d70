import { Refusal } from '#shared/problems/refusal';
import { changeText } from '../editor/apply-edits';
import { loadBuffer } from '../editor/opening';
import { save } from '../editor/saving';
import { bufferOf } from '../editor/store';

/** Changes a file through its buffer, as one undo step. Gives false if it had unsaved edits, and so stays unsaved. */
export async function reviseFile(file: string, revise: (text: string) => Promise<string>): Promise<boolean> {
  await loadBuffer(file);
  const before = bufferOf(file)?.model.getValue() ?? '';
  const after = await revise(before);
  const buffer = bufferOf(file);
  if (buffer?.model.getValue() !== before)
    throw new Refusal('conflict', `${file} changed meanwhile. Try again.`);
  buffer.model.pushStackElement();
  changeText(buffer.model, before, after);
  buffer.model.pushStackElement();
  return !buffer.isDirty && save(file);
}
