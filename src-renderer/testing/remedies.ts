// What the author can do about a failure.
import type { ConversationView } from '#shared/contract/chat';
import type { TestFailure } from '#shared/testing/results';
import { showConversation } from '../chat/store';
import { call } from '../connection/client';
import { changeNetwork } from '../mocks/store';
import { showPanel } from '../panel/store';
import { notify } from '../ui/toasts';
import { reviseFile } from './revise-file';
import { listTests, runTests } from './running';
import { allTests, keyOf, runOnSave, useTests } from './store';

/** Shows a conversation that the workbench plays. That may switch the scenario of the mocks. */
export async function showPlayed(playing: Promise<ConversationView>): Promise<void> {
  await changeNetwork(showConversation(playing));
}

export async function openInDebugger({ location: { file }, path, input }: TestFailure): Promise<void> {
  await showPlayed(call('tests.debug', { file, path, input }));
  showPanel('inspector');
}

export async function accept({ location: { file }, path, accepted }: TestFailure): Promise<void> {
  const isSaved = await reviseFile(file, (text) =>
    call('tests.accept', { file, text, path, value: accepted }),
  );
  if (!isSaved) return notify('success', `Accepted, among your unsaved edits. Save ${file} to run it.`);
  if (runOnSave.get()) return;
  await listTests();
  const { results } = useTests.getState();
  await runTests(allTests().filter((test) => test.location.file === file && results.has(keyOf(test))));
}
