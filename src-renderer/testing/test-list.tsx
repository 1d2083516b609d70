import { Circle, FlaskConical } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { ListedFile, ListedTest } from '#shared/contract/testing';
import { count } from '#shared/wording';
import { runAction, useIsEnabled } from '../actions/run';
import { ProblemList } from '../problems/problem-list';
import { Button } from '../ui/button';
import { FieldRow } from '../ui/field';
import { FlatTree, type FlatRow } from '../ui/flat-tree';
import { EmptyState, Faint, Progress } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { Notice, ToneIcon, type Tone } from '../ui/tone';
import { ListAndDetails } from './list-and-details';
import { runTests } from './running';
import { keyOf, useTests, type ShownResult } from './store';
import { TestDetails } from './test-details';
import styles from './testing.module.css';

interface Row extends FlatRow {
  readonly listed: ListedFile;
  readonly test?: ListedTest;
}

const TONES: Record<ShownResult['status'], Tone> = { passed: 'success', failed: 'error', skipped: 'info' };

export function TestList(): ReactNode {
  const { files, results, selected, progress, botErrors } = useTests();
  const rows = useMemo(() => files.flatMap(rowsOf), [files]);
  if (files.length === 0) return <NoTests />;
  const shown = rows.find(({ id }) => id === selected) ?? rows.find(({ isBranch }) => !isBranch);

  const list = (
    <FlatTree
      label="Tests"
      rows={rows}
      selected={shown?.id}
      draw={(row) => draw(row, results)}
      onActivate={({ id }) => useTests.setState({ selected: id })}
      shortcuts={{ 'Mod+Enter': ({ listed, test }) => attempt(runTests(test ? [test] : listed.tests)) }}
    />
  );
  return (
    <>
      {progress && <Progress label="The tests are running" />}
      <ListAndDetails list={list} label="Selected test">
        {botErrors.length > 0 && (
          <Notice tone="warning" title={`The bot had ${count(botErrors.length, 'error')} in this run`}>
            <p>A broken file is tested in its last good version. Mend it, and run the tests again.</p>
          </Notice>
        )}
        {shown?.test && <TestDetails test={shown.test} result={results.get(shown.id)} />}
        {shown && !shown.test && <FileDetails {...shown.listed} />}
      </ListAndDetails>
    </>
  );
}

function rowsOf(listed: ListedFile): Row[] {
  return [
    { id: listed.file, level: 1, isBranch: listed.tests.length > 0, listed },
    ...listed.tests.map((test) => ({ id: keyOf(test), level: 2, isBranch: false, listed, test })),
  ];
}

function draw(
  { id, listed: { file, tests, problems }, test }: Row,
  results: ReadonlyMap<string, ShownResult>,
): { content: ReactNode; label: string } {
  if (!test) {
    const content = (
      <span className={styles.row}>
        <b>{file.replace('tests/', '')}</b>
        {problems.length > 0 ? <ToneIcon tone="warning" /> : <Faint>{tests.length}</Faint>}
      </span>
    );
    return { content, label: `${file}, ${problems.length > 0 ? 'unreadable' : count(tests.length, 'test')}` };
  }
  const result = results.get(id);
  const content = (
    <span className={styles.row} title={test.name} data-outdated={result?.isOutdated}>
      {result ? <ToneIcon tone={TONES[result.status]} /> : <Circle className={styles.idle} />}
      <span>{test.name}</span>
    </span>
  );
  return { content, label: `${test.name}, ${result?.status ?? 'not run'}` };
}

function FileDetails({ file, problems }: ListedFile): ReactNode {
  if (problems.length === 0)
    return <p>{file} has no tests. Add one with “Save as test” in the chat’s menu.</p>;
  return (
    <>
      <p>The tests of this file cannot run until it is mended.</p>
      <ProblemList problems={problems} />
    </>
  );
}

function NoTests(): ReactNode {
  const canSave = useIsEnabled('save-as-test');
  return (
    <EmptyState
      icon={FlaskConical}
      title="No tests yet"
      advice="Have a conversation that goes as it should, and save it. From then on you will know when it breaks."
    >
      <FieldRow>
        <Button variant="primary" disabled={!canSave} onClick={() => runAction('save-as-test')}>
          Save the chat as a test
        </Button>
        <Button onClick={() => runAction('explore')}>Explore the bot</Button>
      </FieldRow>
    </EmptyState>
  );
}
