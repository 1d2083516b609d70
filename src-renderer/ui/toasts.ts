import { create } from 'zustand';
import { messageOf, NO_PROJECT } from '#shared/problems/refusal';

export interface Toast {
  readonly tone: 'success' | 'error';
  readonly message: string;
}

const MOST_SHOWN = 3;

export const useToasts = create<{ toasts: readonly Toast[] }>(() => ({ toasts: [] }));

export function notify(tone: Toast['tone'], message: string): void {
  const others = useToasts.getState().toasts.filter((toast) => toast.message !== message);
  useToasts.setState({ toasts: [...others, { tone, message }].slice(-MOST_SHOWN) });
}

export function dismiss(toast: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((other) => other !== toast) }));
}

/** Lets work run that nobody waits for, and tells the author if it fails. */
export function attempt(work: unknown): void {
  Promise.resolve(work).catch((error: unknown) => {
    // The window offers nothing that needs a project while none is open, so this work was overtaken by a close.
    if (messageOf(error) !== NO_PROJECT) notify('error', messageOf(error));
  });
}
