// Keeps buffers and disk in step. Neither is ever overwritten with the other unless the author says so.
import type { FileText } from '#shared/contract/project';
import { Refusal } from '#shared/problems/refusal';
import { count } from '#shared/wording';
import { call } from '../connection/client';
import { ask } from '../ui/dialog';
import { attempt } from '../ui/toasts';
import { baseName } from '../ui/wording';
import { storeDrafts } from './drafts';
import {
  bufferOf,
  dropBuffer,
  replaceText,
  textOf,
  unsavedFiles,
  updateBuffer,
  useEditor,
  type Buffer,
} from './store';

let queue: Promise<unknown> = Promise.resolve();

/** One at a time, or the echo of a save would be taken for a change from outside. */
function inOrder<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = queue.then(work);
  queue = result.catch(() => undefined);
  return result;
}

export async function readDisk(file: string): Promise<FileText | 'deleted'> {
  try {
    return await call('file.read', { file });
  } catch (error) {
    if (error instanceof Refusal && error.reason === 'missing') return 'deleted';
    throw error;
  }
}

function adopt({ file, model }: Buffer, disk: FileText | 'deleted'): void {
  if (disk === 'deleted') return dropBuffer(file);
  if (model.getValue(undefined, true) !== disk.text) replaceText(model, disk.text);
  updateBuffer(file, {
    revision: disk.revision,
    savedVersion: model.getAlternativeVersionId(),
    conflict: undefined,
  });
}

/** Edits that are given up go into the local history, which is no reason to stop if it fails. */
export function keepInHistory(buffer: Buffer): void {
  if (buffer.isDirty) attempt(call('history.keepDiscarded', { file: buffer.file, text: textOf(buffer) }));
}

async function compareWithDisk(file: string): Promise<void> {
  const disk = await readDisk(file);
  const buffer = bufferOf(file);
  if (!buffer) return;
  if (disk !== 'deleted' && disk.revision === buffer.revision) updateBuffer(file, { conflict: undefined });
  else if (buffer.isDirty && (disk === 'deleted' || disk.text !== textOf(buffer)))
    updateBuffer(file, { conflict: disk });
  else adopt(buffer, disk);
}

/** Gives false if the file on disk is not the one expected, which leaves the buffer in conflict. */
async function write({ file, model }: Buffer, expected: string | null): Promise<boolean> {
  model.pushStackElement();
  const savedVersion = model.getAlternativeVersionId();
  try {
    const text = model.getValue(undefined, true);
    const { revision } = await call('file.write', { file, text, revision: expected });
    updateBuffer(file, { revision, savedVersion, conflict: undefined });
    return true;
  } catch (error) {
    if (!(error instanceof Refusal && error.reason === 'conflict')) throw error;
    await compareWithDisk(file);
    useEditor.setState({ active: file });
    return false;
  }
}

export function refresh(file: string): Promise<void> {
  return inOrder(() => compareWithDisk(file));
}

export function save(file: string | undefined): Promise<boolean> {
  return inOrder(async () => {
    const buffer = bufferOf(file);
    return buffer?.isDirty ? write(buffer, buffer.revision) : true;
  });
}

export async function saveAll(files = unsavedFiles()): Promise<boolean> {
  return (await Promise.all(files.map(save))).every(Boolean);
}

export function resolveConflict(file: string, keep: 'mine' | 'disk'): Promise<void> {
  return inOrder(async () => {
    const buffer = bufferOf(file);
    if (!buffer?.conflict) return;
    if (keep === 'mine') {
      await write(buffer, buffer.conflict === 'deleted' ? null : buffer.conflict.revision);
    } else {
      keepInHistory(buffer);
      adopt(buffer, buffer.conflict);
    }
  });
}

/** A file that is no longer text leaves nothing to go back to, which must not keep its tab from closing. */
function asDeleted(error: unknown): 'deleted' {
  if (error instanceof Refusal && error.reason !== 'failed') return 'deleted';
  throw error;
}

export function revertFile(file: string | undefined): Promise<void> {
  return inOrder(async () => {
    const disk = file !== undefined && (await readDisk(file).catch(asDeleted));
    const buffer = bufferOf(file);
    if (!disk || !buffer) return;
    keepInHistory(buffer);
    adopt(buffer, disk);
  });
}

/** Asks what to do with unsaved edits. Gives true once it is all right to lose the buffers. */
export async function settleUnsaved(files = unsavedFiles()): Promise<boolean> {
  const [first] = files;
  if (first === undefined) return true;
  const answer = await ask({
    title: `Save ${files.length === 1 ? baseName(first) : count(files.length, 'file')}?`,
    description: `Your edits to ${files.join(', ')} are not saved. If you discard them, only the local history has them.`,
    confirm: 'Save',
    alternative: 'Discard edits',
  });
  if (answer === 'alternative') await Promise.all(files.map(revertFile));
  const isSettled = answer === 'confirm' ? await saveAll(files) : answer === 'alternative';
  // The project may be closed next, and a draft that is left over would come back with it.
  await storeDrafts();
  return isSettled;
}

export async function closeFile(file: string | undefined): Promise<void> {
  const buffer = bufferOf(file);
  if (buffer && (!buffer.isDirty || (await settleUnsaved([buffer.file])))) dropBuffer(buffer.file);
}
