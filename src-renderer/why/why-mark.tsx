import type { ReactNode } from 'react';
import type { MarkProps } from '../marks/marks';

export function WhyMark(_: MarkProps): ReactNode {
  return null;
}
