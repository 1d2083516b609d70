import { Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { selectedMoment, useChat } from '../chat/store';
import { IconButton } from '../ui/button';
import { showProvenance, useWhy } from './store';
import styles from './why.module.css';

interface TraceableProps {
  readonly moment: number;
  readonly position: number;
  readonly children: ReactNode;
}

/** Makes a bubble tell where it came from. Only those of the selected turn are Tab stops. */
export function Traceable({ moment, position, children }: TraceableProps): ReactNode {
  const isSelected = useChat((state) => selectedMoment(state) === moment);
  const isAsked = useWhy(
    ({ question }) =>
      question &&
      'list' in question &&
      question.list === 'output' &&
      question.moment === moment &&
      question.position === position,
  );
  const show = (): void => showProvenance(moment, { list: 'output', position });
  return (
    <div
      className={styles.traceable}
      data-asked={isSelected && isAsked}
      onClick={({ target, currentTarget }) => {
        const isOnControl =
          target instanceof Element && target.closest('button, a, input, label, [role=tree]');
        if (target !== currentTarget && !isOnControl && window.getSelection()?.isCollapsed) show();
      }}
    >
      {children}
      <span>
        <IconButton
          icon={Route}
          label="Where did this come from?"
          tabIndex={isSelected ? 0 : -1}
          onClick={show}
        />
      </span>
    </div>
  );
}
