import type { ReactNode } from 'react';

export function DebuggerPanel(): ReactNode {
  return null;
}
