import type { ReactNode } from 'react';
import { DebuggerPanel } from '../debugger/debugger-panel';
import { InspectorPanel } from '../inspector/inspector-panel';
import { MocksPanel } from '../mocks/mocks-panel';
import { ProblemCount, ProblemsPanel } from '../problems/problems-panel';
import { SearchPanel } from '../search/search-panel';
import { Pane } from '../ui/pane';
import { Tabs, type Tab } from '../ui/tabs';
import { showPanel, usePanel } from './store';

export const PANEL_TABS = {
  inspector: { title: 'Inspector', View: InspectorPanel },
  mocks: { title: 'Mocks', View: MocksPanel },
  problems: { title: 'Problems', View: ProblemsPanel, Mark: ProblemCount },
  debugger: { title: 'Debugger', View: DebuggerPanel },
  search: { title: 'Search', View: SearchPanel },
} satisfies Record<string, Tab>;

export function BottomPanel(): ReactNode {
  const { current } = usePanel();
  return (
    <Pane label="Tools">
      <Tabs label="Tools" look="underlined" tabs={PANEL_TABS} current={current} onChange={showPanel} />
    </Pane>
  );
}
