import { useState, type ReactNode } from 'react';
import type { Source } from '#shared/problems/source';
import { Button } from '../../ui/button';
import { useTarget } from './form';

const BATCH = 40;

/** Keeps a list that is not virtualised quick to draw: gives its first items, and a button for more. */
export function useFirstFew<Item>(
  source: Source,
  items: readonly Item[],
  indexOf: (key: string | number | undefined) => number = Number,
): [shown: readonly Item[], more: ReactNode] {
  const [limit, setLimit] = useState(BATCH);
  useTarget(source, ([key]) => indexOf(key) >= limit && setLimit(indexOf(key) + 1));
  const more = items.length > limit && (
    <Button variant="quiet" style={{ gridColumn: '1 / -1' }} onClick={() => setLimit(limit + BATCH)}>
      Show more ({items.length - limit} left)
    </Button>
  );
  return [items.slice(0, limit), more];
}
