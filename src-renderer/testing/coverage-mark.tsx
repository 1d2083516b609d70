import type { ReactNode } from 'react';
import type { MarkProps } from '../marks/marks';

export function CoverageMark(_: MarkProps): ReactNode {
  return null;
}
