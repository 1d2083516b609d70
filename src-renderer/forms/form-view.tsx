import type { ReactNode } from 'react';

export default function FormView(): ReactNode {
  return null;
}
