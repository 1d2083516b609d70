import { useEffect, type ReactNode } from 'react';
import { ANY_NAME } from '#shared/conversation/breakpoints';
import type { Source } from '#shared/problems/source';
import { call } from '../connection/client';
import { Tick } from '../ui/tick';
import { attempt } from '../ui/toasts';
import { breakpointAt, toggleBreakpoint, useDebugger, usePlaces, wantPlaces } from './store';

/** For the form of an LLM task. A task that is not saved yet has no place to pause at. */
export function TaskBreakpoints({ source: { file, path } }: { readonly source: Source }): ReactNode {
  useEffect(() => attempt(wantPlaces(file)), [file]);
  const place = usePlaces((files) => files[file]?.get(path.join()));
  const onModel = useDebugger((view) => place && breakpointAt(place, view));
  const onTools = useDebugger(({ breakpoints }) =>
    breakpoints.find(({ kind, name }) => kind === 'tool' && name === ANY_NAME),
  );
  return (
    <>
      <Tick
        checked={onModel !== undefined}
        disabled={!place}
        onChange={() => place && attempt(toggleBreakpoint(place))}
      >
        Pause before this model is asked
      </Tick>
      <Tick
        checked={onTools !== undefined}
        onChange={() =>
          attempt(
            onTools
              ? call('debugger.removeBreakpoint', { id: onTools.id })
              : call('debugger.addBreakpoint', { kind: 'tool', name: ANY_NAME }),
          )
        }
      >
        Pause before every tool call, of any task
      </Tick>
    </>
  );
}
