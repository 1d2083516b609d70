import { create } from 'zustand';
import type { Inspection } from '#shared/contract/chat';
import { messageOf } from '#shared/problems/refusal';
import { call } from '../connection/client';

interface InspectorState {
  readonly tab: 'trace' | 'memory' | 'properties';
  /** The last one that arrived: it stays while the next is on its way, so that nothing flickers. */
  readonly inspection: Inspection | undefined;
  readonly error: string | undefined;
  /** Steps by their place in the trace. They stay open from turn to turn, for comparing. */
  readonly openSteps: Readonly<Record<number, boolean>>;
}

export const useInspector = create<InspectorState>(() => ({
  tab: 'trace',
  inspection: undefined,
  error: undefined,
  openSteps: {},
}));

/** Gives the function that abandons the request. */
export function inspect(id: string, moment: number): () => void {
  let isWanted = true;
  call('chat.inspect', { id, moment }).then(
    (inspection) => isWanted && useInspector.setState({ inspection, error: undefined }),
    (error: unknown) => isWanted && useInspector.setState({ inspection: undefined, error: messageOf(error) }),
  );
  return () => {
    isWanted = false;
  };
}
