import type { ReactNode } from 'react';

export default function MapView(): ReactNode {
  return null;
}
