import type { ReactNode } from 'react';

export function ServersPanel(): ReactNode {
  return null;
}
