import type { Problem } from '#shared/problems/problem';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { ProblemList } from './problem-list';

export async function showReport(
  title: string,
  description: string,
  problems: readonly Problem[],
): Promise<void> {
  await showDialog((close) => (
    <Dialog title={title} description={description} submitLabel="Close" onClose={close} isWide>
      <ProblemList problems={problems} onFollow={close} />
    </Dialog>
  ));
}
