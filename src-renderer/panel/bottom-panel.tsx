import { Maximize2, Minimize2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { AnalyticsPanel } from '../analytics/analytics-panel';
import { togglePane, useLayout } from '../app/layout';
import { ConsolePanel } from '../console/console-panel';
import { DebuggerPanel } from '../debugger/debugger-panel';
import { InspectorPanel } from '../inspector/inspector-panel';
import { MocksPanel } from '../mocks/mocks-panel';
import { ProblemCount, ProblemsPanel } from '../problems/problems-panel';
import { SearchPanel } from '../search/search-panel';
import { ServersPanel } from '../servers/servers-panel';
import { FailureCount, TestsPanel } from '../testing/tests-panel';
import { IconButton } from '../ui/button';
import { Pane } from '../ui/pane';
import { Tabs, type Tab } from '../ui/tabs';
import styles from './panel.module.css';
import { showPanel, usePanel } from './store';

export const PANEL_TABS = {
  inspector: { title: 'Inspector', View: InspectorPanel },
  mocks: { title: 'Mocks', View: MocksPanel },
  problems: { title: 'Problems', View: ProblemsPanel, Mark: ProblemCount },
  debugger: { title: 'Debugger', View: DebuggerPanel },
  tests: { title: 'Tests', View: TestsPanel, Mark: FailureCount },
  servers: { title: 'Servers', View: ServersPanel },
  search: { title: 'Search', View: SearchPanel },
  console: { title: 'Console', View: ConsolePanel },
  analytics: { title: 'Analytics', View: AnalyticsPanel },
} satisfies Record<string, Tab>;

export function BottomPanel(): ReactNode {
  const { current } = usePanel();
  const isMaximised = useLayout(({ hidden }) => hidden.includes('editor'));
  return (
    <Pane label="Tools">
      <Tabs label="Tools" look="underlined" tabs={PANEL_TABS} current={current} onChange={showPanel}>
        <div className={styles.buttons}>
          <IconButton
            icon={isMaximised ? Minimize2 : Maximize2}
            label={isMaximised ? 'Restore the tools' : 'Maximise the tools'}
            onClick={() => togglePane('editor')}
          />
          <IconButton icon={X} label="Hide the tools" onClick={() => togglePane('tools')} />
        </div>
      </Tabs>
    </Pane>
  );
}
