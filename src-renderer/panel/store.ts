import { create } from 'zustand';
import type { PANEL_TABS } from './bottom-panel';

export type PanelId = keyof typeof PANEL_TABS;

export const usePanel = create<{ current: PanelId }>(() => ({ current: 'inspector' }));

export function showPanel(current: PanelId): void {
  usePanel.setState({ current });
}
