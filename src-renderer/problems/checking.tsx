// In the status bar, in place of the counts, while the checks of a large project run or after they were stopped.
import { CircleStop, RotateCw } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { ProjectView } from '#shared/contract/project';
import { call, on } from '../connection/client';
import { attempt } from '../ui/toasts';

export function Checking({ state }: { readonly state: NonNullable<ProjectView['checking']> }): ReactNode {
  const [percent, setPercent] = useState(0);
  useEffect(
    () => on('checks.progress', ({ done, total }) => setPercent(Math.floor((100 * done) / total))),
    [],
  );
  return state === 'stopped' ? (
    <button type="button" onClick={() => attempt(call('checks.run', {}))}>
      <RotateCw /> Not fully checked. Check again
    </button>
  ) : (
    <button type="button" onClick={() => attempt(call('checks.stop', {}))}>
      <CircleStop /> Stop checking ({percent}%)
    </button>
  );
}
