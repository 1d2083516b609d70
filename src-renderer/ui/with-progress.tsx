import type { ReactNode } from 'react';
import { createStore, useStore, type StoreApi } from 'zustand';
import { isCancellation, type Watch } from '../connection/client';
import { Dialog } from './dialog';
import { showDialog } from './dialogs';
import { Progress } from './pane';

/** A dialog that came and went faster would only flicker. */
const PATIENCE_MS = 400;

/** For work that has no dialog of its own: if it takes a while, one shows its steps and can cancel it. */
export async function withProgress(title: string, work: (watch: Watch) => Promise<unknown>): Promise<void> {
  const controller = new AbortController();
  const { signal } = controller;
  const steps = createStore(() => 'Waiting');
  let hide: (() => void) | undefined;
  const timer = setTimeout(() => {
    void showDialog((close) => {
      hide = close;
      return <Working title={title} steps={steps} onCancel={() => controller.abort()} />;
    });
  }, PATIENCE_MS);
  signal.addEventListener('abort', () => hide?.());
  try {
    await work({ signal, onStep: (doing) => steps.setState(doing) });
  } catch (error) {
    if (!isCancellation(error, signal)) throw error;
  } finally {
    clearTimeout(timer);
    hide?.();
  }
}

interface WorkingProps {
  readonly title: string;
  readonly steps: StoreApi<string>;
  readonly onCancel: () => void;
}

function Working({ title, steps, onCancel }: WorkingProps): ReactNode {
  const step = useStore(steps);
  return (
    <Dialog title={title} description={`${step}…`} submitLabel="Cancel" onClose={onCancel}>
      <Progress label={step} />
    </Dialog>
  );
}
