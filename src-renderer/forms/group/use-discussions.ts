import { useEffect, useState } from 'react';
import type { Discussion } from '#shared/discussions/discussion';
import { call, on } from '../../connection/client';
import { attempt } from '../../ui/toasts';

/** A group's latest discussions, the newest first, kept up to date as they go on. */
export function useDiscussions(group: string): readonly Discussion[] {
  const [discussions, setDiscussions] = useState<readonly Discussion[]>([]);
  useEffect(() => {
    const merge = (known: readonly Discussion[], older: readonly Discussion[]): Discussion[] =>
      [...known, ...older.filter(({ id }) => !known.some((each) => each.id === id))].sort((left, right) =>
        right.created.localeCompare(left.created),
      );
    attempt(
      call('discussions.list', { group }).then((stored) => setDiscussions((live) => merge(live, stored))),
    );
    return on('discussions.changed', (changed) => {
      if (changed.group === group) setDiscussions((before) => merge([changed], before));
    });
  }, [group]);
  return discussions;
}
