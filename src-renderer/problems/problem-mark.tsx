import type { ReactNode } from 'react';
import type { MarkProps } from '../marks/marks';

export function ProblemMark(_: MarkProps): ReactNode {
  return null;
}
