import type { ReactNode } from 'react';

export function SearchPanel(): ReactNode {
  return null;
}
