import { call } from '../connection/client';
import { useEditor } from '../editor/store';
import { showDialog } from '../ui/dialogs';
import { HistoryDialog } from './history-dialog';

/** Starts at the file that is showing, or else at the one that changed last. */
export async function showHistory(): Promise<void> {
  const versions = await call('history.list', {});
  const file = useEditor.getState().active ?? versions[0]?.file ?? '';
  await showDialog((close) => <HistoryDialog versions={versions} firstFile={file} onClose={close} />);
}
