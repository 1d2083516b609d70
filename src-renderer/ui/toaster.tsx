import { X } from 'lucide-react';
import { Toast } from 'radix-ui';
import type { ReactNode } from 'react';
import { IconButton } from './button';
import { ToneIcon } from './tone';
import styles from './toaster.module.css';
import { dismiss, useToasts } from './toasts';

const DURATION_MS = { success: 4000, error: 15_000 };

export function Toaster(): ReactNode {
  const { toasts } = useToasts();
  return (
    <Toast.Provider>
      {toasts.map((toast) => (
        <Toast.Root
          key={toast.message}
          className={styles.toast}
          duration={DURATION_MS[toast.tone]}
          onOpenChange={() => dismiss(toast)}
        >
          <ToneIcon tone={toast.tone} />
          <Toast.Description>{toast.message}</Toast.Description>
          <Toast.Close asChild>
            <IconButton icon={X} label="Dismiss" />
          </Toast.Close>
        </Toast.Root>
      ))}
      <Toast.Viewport className={styles.viewport} />
    </Toast.Provider>
  );
}
