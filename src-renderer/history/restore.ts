import { call } from '../connection/client';
import { openFile } from '../editor/opening';
import { keepInHistory, readDisk, save } from '../editor/saving';
import { bufferOf, replaceText, textOf } from '../editor/store';

/** A file's text as the author sees it, unsaved edits included. Undefined if the file is gone. */
export async function presentText(file: string): Promise<string | undefined> {
  const buffer = bufferOf(file);
  if (buffer) return textOf(buffer);
  const disk = await readDisk(file);
  return disk === 'deleted' ? undefined : disk.text;
}

/** Saves a text as the file's, in one step that undo takes back. A deleted file is made anew. */
export async function restore(file: string, text: string): Promise<void> {
  if ((await presentText(file)) === undefined) await call('file.write', { file, text, revision: null });
  await openFile(file);
  const buffer = bufferOf(file);
  if (buffer && textOf(buffer) !== text) {
    keepInHistory(buffer);
    replaceText(buffer.model, text);
  }
  await save(file);
}
