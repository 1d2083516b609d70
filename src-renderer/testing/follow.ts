import { kindOf } from '#shared/documents/kinds';
import { isTestFile } from '#shared/testing/test-file';
import { on } from '../connection/client';
import { onReconnect } from '../connection/transport';
import type { Follower } from '../project/store';
import { attempt } from '../ui/toasts';
import { cancelExploring } from './exploring';
import { cancelTests, forgetRun, listTests, noteChanges, noteResult, runTests } from './running';
import { allTests, runOnSave, useTests } from './store';

async function afterSave(changed: readonly string[]): Promise<void> {
  noteChanges(changed);
  if (changed.some(isTestFile)) await listTests();
  const matters = changed.some((file) => kindOf(file) ?? isTestFile(file));
  if (matters && runOnSave.get() && allTests().length > 0) await runTests();
}

function leave(): void {
  const { progress, exploredTurns } = useTests.getState();
  if (progress) attempt(cancelTests());
  if (exploredTurns !== undefined) attempt(cancelExploring());
  forgetRun();
  useTests.setState(useTests.getInitialState(), true);
}

export const followTests: Follower = ({ files }) => {
  if (files.some(isTestFile)) attempt(listTests());
  return [
    on('project.changed', ({ changed }) => attempt(afterSave(changed))),
    on('tests.progress', noteResult),
    on('explorer.progress', ({ turns }) => {
      if (useTests.getState().exploredTurns !== undefined) useTests.setState({ exploredTurns: turns });
    }),
    onReconnect(() => attempt(listTests())),
    leave,
  ];
};
