import { lazy, Suspense, type ReactNode } from 'react';
import { Loading } from '../ui/pane';

const ConsoleView = lazy(() => import('./console-view'));

export function ConsolePanel(): ReactNode {
  return (
    <Suspense fallback={<Loading />}>
      <ConsoleView />
    </Suspense>
  );
}
