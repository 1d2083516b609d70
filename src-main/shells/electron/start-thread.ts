import { Worker } from 'node:worker_threads';
import { app, dialog } from 'electron';
import { messageOf } from '#shared/problems/refusal';
import { INSTALLATION } from '../installation';
import { lendCipher } from './cipher-line';
import { systemCipher } from './system';
import { connect, type MainCalls, type ThreadData, type WorkbenchCalls } from './thread-contract';

/** Starts the workbench. What is asked of it before it is ready waits. */
export function startThread(data: Omit<ThreadData, 'cipherLine'>, calls: MainCalls): WorkbenchCalls {
  const cipher = systemCipher();
  const cipherLine = cipher && lendCipher(cipher);
  const thread = new Worker(INSTALLATION.threadScript, {
    workerData: { ...data, cipherLine } satisfies ThreadData,
    transferList: cipherLine && [cipherLine.port],
  });
  // The thread catches its own errors, so this is a broken installation or a lack of memory.
  thread.on('error', (error) => {
    const remedy = 'Start it again. Saved files and the drafts of unsaved ones are kept.';
    dialog.showErrorBox('Botbench has to close', `${messageOf(error)}\n\n${remedy}`);
    app.exit(1);
  });
  return connect<WorkbenchCalls, MainCalls>(thread, calls);
}
