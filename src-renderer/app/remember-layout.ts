import { z } from 'zod';
import { preference } from '../connection/preferences';
import { useEditor } from '../editor/store';
import { PANEL_TABS } from '../panel/bottom-panel';
import { usePanel, type PanelId } from '../panel/store';
import { PANES, setHidden, useLayout } from './layout';

const hiddenPanes = preference('layout.hidden', z.array(z.enum(PANES)).catch([]));
const panel = preference('layout.panel', z.enum(Object.keys(PANEL_TABS) as PanelId[]).catch('inspector'));
const view = preference('editor.view', z.string().nullable().catch(null));

/** Brings back which panes, panel and view were showing, and stores them as they change. */
export function rememberLayout(): void {
  for (const pane of hiddenPanes.get()) setHidden(pane, true);
  usePanel.setState({ current: panel.get() });
  useEditor.setState({ view: view.get() ?? undefined });

  useLayout.subscribe(({ hidden }) => hiddenPanes.set([...hidden]));
  usePanel.subscribe(({ current }, before) => current !== before.current && panel.set(current));
  useEditor.subscribe((now, before) => now.view !== before.view && view.set(now.view ?? null));
}
