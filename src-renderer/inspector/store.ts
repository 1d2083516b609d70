import { create } from 'zustand';
import { showPanel } from '../panel/store';

interface InspectorState {
  readonly tab: 'why' | 'trace' | 'memory';
  /** Steps by their place in the trace. They stay open from turn to turn, for comparing. */
  readonly openSteps: Readonly<Record<number, boolean>>;
}

export const useInspector = create<InspectorState>(() => ({ tab: 'why', openSteps: {} }));

export function showInspector(tab: InspectorState['tab']): void {
  useInspector.setState({ tab });
  showPanel('inspector');
}
