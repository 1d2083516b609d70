import { FileCheck, FilePlus, Play, RotateCw, Square, Telescope } from 'lucide-react';
import type { ReactNode } from 'react';
import { count } from '#shared/wording';
import { ActionButton } from '../actions/action-controls';
import { runAction, useIsEnabled } from '../actions/run';
import { usePreferences } from '../connection/preferences';
import { Button } from '../ui/button';
import { Faint } from '../ui/pane';
import { Tabs, type Tab } from '../ui/tabs';
import { attempt } from '../ui/toasts';
import { Badge } from '../ui/tone';
import { CoverageView } from './coverage-view';
import { ExplorerView } from './explorer-view';
import { cancelExploring, writeExploredTests } from './exploring';
import { runOnSave, showTests, testsThat, useTests } from './store';
import { TestList } from './test-list';
import styles from './testing.module.css';

const TABS = {
  tests: { title: 'Results', View: TestList },
  coverage: { title: 'Coverage', View: CoverageView },
  explorer: { title: 'Explorer', View: ExplorerView },
} satisfies Record<string, Tab>;

export function TestsPanel(): ReactNode {
  const tab = useTests((state) => state.tab);
  return (
    <Tabs label="Testing" look="pills" tabs={TABS} current={tab} onChange={showTests}>
      <div className={styles.controls}>{tab === 'explorer' ? <ExplorerControls /> : <RunControls />}</div>
    </Tabs>
  );
}

export function FailureCount(): ReactNode {
  const failed = useTests((state) => testsThat('failed', state).length);
  return failed > 0 && <Badge tone="error">{failed}</Badge>;
}

function RunControls(): ReactNode {
  const state = useTests();
  const { progress } = state;
  const isOnSave = usePreferences(() => runOnSave.get());
  const canRun = useIsEnabled('run-tests');
  const tally = (['failed', 'passed'] as const).flatMap((status) => {
    const { length } = testsThat(status, state);
    return length > 0 ? `${length} ${status}` : [];
  });
  return (
    <>
      <span role="status" aria-busy={progress !== undefined}>
        <Faint>{progress ? `${progress.done} of ${progress.total || '…'}` : tally.join(', ')}</Faint>
      </span>
      <label title="Run all tests whenever a file is saved">
        <input type="checkbox" checked={isOnSave} onChange={({ target }) => runOnSave.set(target.checked)} />
        On save
      </label>
      <Button
        variant="quiet"
        icon={progress ? Square : Play}
        disabled={!canRun}
        onClick={() => runAction(progress ? 'cancel-tests' : 'run-tests')}
      >
        {progress ? 'Cancel' : 'Run all'}
      </Button>
      <ActionButton id="run-failed-tests" icon={RotateCw} />
      <ActionButton id="new-test-file" icon={FilePlus} />
    </>
  );
}

function ExplorerControls(): ReactNode {
  const { exploredTurns: turns, exploration } = useTests();
  const isWalking = turns !== undefined;
  const canExplore = useIsEnabled('explore');
  return (
    <>
      {isWalking && <Faint>{count(turns, 'turn')}</Faint>}
      {exploration && !isWalking && (
        <Button
          variant="quiet"
          icon={FileCheck}
          title={`Saves ${count(exploration.testCount, 'test')} for what the walk covered`}
          disabled={exploration.testCount === 0}
          onClick={() => attempt(writeExploredTests())}
        >
          Write tests
        </Button>
      )}
      <Button
        variant="quiet"
        icon={isWalking ? Square : Telescope}
        disabled={!isWalking && !canExplore}
        onClick={() => (isWalking ? attempt(cancelExploring()) : runAction('explore'))}
      >
        {isWalking ? 'Cancel' : 'Explore'}
      </Button>
    </>
  );
}
