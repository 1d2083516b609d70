import { GitFork, History, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MomentView } from '#shared/contract/chat';
import { IconButton } from '../ui/button';
import { attempt } from '../ui/toasts';
import styles from './replay.module.css';
import { changeMessage, fork, jumpTo } from './time-travel';

interface TurnActionsProps {
  readonly moment: MomentView;
  readonly position: number;
  readonly isLast: boolean;
}

/** Shows on the turn that is under the pointer or picked. */
export function TurnActions({ moment, position, isLast }: TurnActionsProps): ReactNode {
  return (
    <div className={styles.actions}>
      {'context' in moment.stimulus && (
        <IconButton icon={Pencil} label="Change this turn" onClick={() => attempt(changeMessage(position))} />
      )}
      <IconButton icon={GitFork} label="Fork after this turn" onClick={() => attempt(fork(position))} />
      {!isLast && (
        <IconButton icon={History} label="Go back to this turn" onClick={() => attempt(jumpTo(position))} />
      )}
    </div>
  );
}
