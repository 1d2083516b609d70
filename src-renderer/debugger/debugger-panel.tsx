import { ArrowDownToDot, Bug, Pause, Play, RedoDot, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../ui/button';
import { EmptyState, Scroller } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { BreakpointList } from './breakpoint-list';
import styles from './debugger.module.css';
import { StopText } from './pause-notice';
import { PausedTurn } from './paused-turn';
import { abort, go, toggleArmed, useDebugger } from './store';
import { Watches } from './watches';

const CONTROLS = [
  { icon: Play, label: 'Continue to the next breakpoint', shortcut: 'F5', run: () => go('breakpoint') },
  { icon: RedoDot, label: 'Run to the next step', shortcut: 'F10', run: () => go('step') },
  { icon: ArrowDownToDot, label: 'Step to the next stop', shortcut: 'F11', run: () => go('stop') },
  { icon: Square, label: 'Abort the turn', shortcut: 'Shift+F5', run: abort },
];

export function DebuggerPanel(): ReactNode {
  const { pause, isArmed, isRunning } = useDebugger();
  return (
    <div className={styles.panel}>
      <div className={styles.column}>
        {pause ? (
          <>
            <div className={styles.controls}>
              {CONTROLS.map(({ run, ...control }) => (
                <IconButton key={control.label} {...control} onClick={() => attempt(run())} />
              ))}
              <p>
                <StopText stop={pause.stop} />
              </p>
            </div>
            <Scroller>
              <PausedTurn pause={pause} />
            </Scroller>
          </>
        ) : isRunning ? (
          <EmptyState
            icon={Bug}
            title="The turn is running"
            advice="It pauses at the next breakpoint. Stop in the chat ends it."
          />
        ) : (
          <EmptyState
            icon={Bug}
            title={isArmed ? 'The next turn will pause at its start' : 'No turn is paused'}
            advice={
              isArmed
                ? 'Send a message, or run the last turn again.'
                : 'Click beside a step, rule, dialogue, call, model, tool, action or property to set a breakpoint, then send a message.'
            }
          >
            <Button icon={isArmed ? undefined : Pause} onClick={() => attempt(toggleArmed())}>
              {isArmed ? 'Let it run' : 'Pause the next turn'}
            </Button>
          </EmptyState>
        )}
      </div>
      <div className={styles.column}>
        <Scroller>
          <BreakpointList />
          <Watches />
        </Scroller>
      </div>
    </div>
  );
}
