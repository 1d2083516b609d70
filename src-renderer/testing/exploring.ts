import { currentAgent } from '../chat/store';
import { call } from '../connection/client';
import { openFile } from '../editor/opening';
import { useProject } from '../project/store';
import { notify } from '../ui/toasts';
import { showPlayed } from './remedies';
import { showTests, useTests } from './store';

export async function explore(): Promise<void> {
  const agent = currentAgent();
  if (!agent) return;
  const folder = useProject.getState().project?.folder;
  showTests('explorer');
  useTests.setState({ exploredTurns: 0 });
  try {
    const exploration = await call('explorer.run', { agent: agent.file });
    if (useProject.getState().project?.folder === folder) useTests.setState({ exploration });
  } finally {
    useTests.setState({ exploredTurns: undefined });
  }
}

export function cancelExploring(): Promise<void> {
  return call('explorer.cancel', {});
}

export function openDiscovery(position: number): Promise<void> {
  return showPlayed(call('explorer.play', { position }));
}

export async function writeExploredTests(): Promise<void> {
  const file = await call('explorer.writeTests', {});
  notify('success', `Wrote ${file}. Its tests expect what the bot does today, so look them over.`);
  await openFile(file);
}
