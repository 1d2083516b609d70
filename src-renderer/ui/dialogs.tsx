import { Fragment, type ReactNode } from 'react';
import { create } from 'zustand';

interface OpenDialog {
  readonly id: number;
  readonly content: ReactNode;
}

const useDialogs = create<{ stack: readonly OpenDialog[] }>(() => ({ stack: [] }));
let lastId = 0;

/** Shows a dialog above any that are open. Resolves with what it passes to `close`. */
export function showDialog<Result = undefined>(
  render: (close: (result?: Result) => void) => ReactNode,
): Promise<Result | undefined> {
  const id = ++lastId;
  const opener = document.activeElement;
  return new Promise((resolve) => {
    const content = render((result) => {
      useDialogs.setState(({ stack }) => ({ stack: stack.filter((dialog) => dialog.id !== id) }));
      resolve(result);
      // Radix returns focus to a trigger, which these dialogs lack. It can move once the dialog is gone.
      setTimeout(() => {
        if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
      });
    });
    useDialogs.setState(({ stack }) => ({ stack: [...stack, { id, content }] }));
  });
}

export function isDialogOpen(): boolean {
  return useDialogs.getState().stack.length > 0;
}

export function Dialogs(): ReactNode {
  return useDialogs().stack.map(({ id, content }) => <Fragment key={id}>{content}</Fragment>);
}
