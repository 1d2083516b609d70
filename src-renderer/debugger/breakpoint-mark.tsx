import { useEffect, type ReactNode } from 'react';
import { covers } from '#shared/conversation/breakpoints';
import type { MarkProps } from '../marks/marks';
import { attempt } from '../ui/toasts';
import { editConditionAt } from './breakpoint-dialog';
import styles from './marks.module.css';
import { breakpointAt, lookOf, toggleBreakpoint, useDebugger, usePlaces, wantPlaces } from './store';

/** A dot that sets or removes a breakpoint. It shows only on hover or focus until there is one. */
export function BreakpointMark({ source: { file, path }, tabIndex }: MarkProps): ReactNode {
  useEffect(() => attempt(wantPlaces(file)), [file]);
  const place = usePlaces((files) => files[file]?.get(path.join()));
  const look = useDebugger((view) => lookOf(place && breakpointAt(place, view)));
  const isPausedHere = useDebugger(({ pause }) => {
    if (!place || !pause) return false;
    const { kind, name, source } = place;
    return covers({ kind, name, source: kind === 'action' ? undefined : source }, pause.stop);
  });
  if (!place) return null;
  return (
    <button
      type="button"
      tabIndex={tabIndex}
      className={styles.mark}
      data-look={look}
      data-paused={isPausedHere}
      aria-label={`Breakpoint on the ${place.kind} ${place.name}`}
      aria-pressed={look !== 'none'}
      title="Click for a breakpoint, right-click for a condition"
      onClick={(event) => {
        event.stopPropagation();
        attempt(toggleBreakpoint(place));
      }}
      onContextMenu={(event) => {
        event.preventDefault();
        event.stopPropagation();
        attempt(editConditionAt(place));
      }}
    />
  );
}
