import type { ReactNode } from 'react';
import type { MarkProps } from '../marks/marks';

export function BreakpointMark(_: MarkProps): ReactNode {
  return null;
}
