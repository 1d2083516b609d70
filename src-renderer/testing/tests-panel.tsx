import type { ReactNode } from 'react';

export function TestsPanel(): ReactNode {
  return null;
}
