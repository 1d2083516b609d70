import type { Draft } from '#shared/contract/history';
import { call } from '../connection/client';
import { addBuffer } from './opening';
import { readDisk } from './saving';
import { bufferOf, replaceText, updateBuffer } from './store';

/** No version of a model has this number, so the buffer stays dirty however far it is undone. */
const NEVER_SAVED = -1;

/** Opens a draft as an unsaved edit of its file, in conflict if the disk has moved on since. */
export async function recover(folder: string, { file, text, revision }: Draft): Promise<void> {
  const disk = await readDisk(file);
  await addBuffer(file, () => (disk === 'deleted' ? { text, revision } : disk));
  const buffer = bufferOf(file);
  if (!buffer) return;
  if (disk !== 'deleted' && disk.text === text) return call('draft.drop', { folder, file });
  replaceText(buffer.model, text);
  if (disk === 'deleted' || disk.revision !== revision)
    updateBuffer(file, { revision, savedVersion: NEVER_SAVED, conflict: disk });
}
