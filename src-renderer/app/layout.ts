import { create } from 'zustand';

/** In the order in which the keyboard visits them. */
export const PANES = ['project', 'editor', 'tools', 'chat'] as const;

export type PaneId = (typeof PANES)[number];

/** Editor and tools share a column, so hiding one maximises the other, and one of them always shows. */
const PARTNERS: Partial<Record<PaneId, PaneId>> = { editor: 'tools', tools: 'editor' };

export const useLayout = create<{ hidden: readonly PaneId[] }>(() => ({ hidden: [] }));

export function isHidden(pane: PaneId): boolean {
  return useLayout.getState().hidden.includes(pane);
}

export function setHidden(pane: PaneId, hides: boolean): void {
  if (isHidden(pane) === hides) return;
  const others = useLayout.getState().hidden.filter((other) => other !== pane && other !== PARTNERS[pane]);
  useLayout.setState({ hidden: hides ? [...others, pane] : others });
}

export function togglePane(pane: PaneId): void {
  setHidden(pane, !isHidden(pane));
}
