import { create } from 'zustand';
import { setHidden } from '../app/layout';
import type { PANEL_TABS } from './bottom-panel';

export type PanelId = keyof typeof PANEL_TABS;

export const usePanel = create<{ current: PanelId }>(() => ({ current: 'inspector' }));

export function showPanel(current: PanelId): void {
  setHidden('tools', false);
  usePanel.setState({ current });
}
