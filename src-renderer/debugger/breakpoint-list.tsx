import { Pencil, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Breakpoint } from '#shared/conversation/breakpoints';
import { call } from '../connection/client';
import { SourceLink } from '../editor/source-link';
import { IconButton } from '../ui/button';
import { Faint, Section } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { Badge } from '../ui/tone';
import { addBreakpoint, editBreakpoint } from './breakpoint-dialog';
import styles from './debugger.module.css';
import { useDebugger } from './store';

export function BreakpointList(): ReactNode {
  const breakpoints = useDebugger((view) => view.breakpoints);
  return (
    <Section
      title="Breakpoints"
      action={<IconButton icon={Plus} label="Add a breakpoint" onClick={() => attempt(addBreakpoint())} />}
    >
      {breakpoints.length === 0 ? (
        <Faint>Click in the editor's gutter, or add one by name.</Faint>
      ) : (
        <ul>
          {breakpoints.map((breakpoint) => (
            <Row key={breakpoint.id} breakpoint={breakpoint} />
          ))}
        </ul>
      )}
    </Section>
  );
}

function Row({ breakpoint }: { readonly breakpoint: Breakpoint }): ReactNode {
  const { id, kind, name, source, condition, isEnabled, isLost } = breakpoint;
  return (
    <li className={styles.row}>
      <input
        type="checkbox"
        aria-label={`Pause at the ${kind} ${name}`}
        checked={isEnabled}
        onChange={() => attempt(call('debugger.changeBreakpoint', { id, isEnabled: !isEnabled }))}
      />
      <p>
        <Faint>{kind}</Faint>{' '}
        {source && !isLost ? <SourceLink source={source}>{name || 'unnamed'}</SourceLink> : name}{' '}
        {isLost && <Badge tone="warning">gone from {source?.file}</Badge>}
        {condition && <code className={styles.condition}>if {condition}</code>}
      </p>
      <IconButton
        icon={Pencil}
        label={`Condition for ${name}`}
        onClick={() => attempt(editBreakpoint(breakpoint))}
      />
      <IconButton
        icon={X}
        label={`Remove the breakpoint on ${name}`}
        onClick={() => attempt(call('debugger.removeBreakpoint', { id }))}
      />
    </li>
  );
}
