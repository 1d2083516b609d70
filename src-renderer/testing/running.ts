import type { ListedTest, TestingEvents } from '#shared/contract/testing';
import { isTestFile } from '#shared/testing/test-file';
import { call } from '../connection/client';
import { keyOf, testsThat, useTests, type ShownResult } from './store';

/** The run whose outcome is awaited, with the files that were saved after it began. */
let current: { readonly changed: Set<string> } | undefined;

/** Tests end faster than their list is drawn. Drawing each would leave Cancel at the end of a long queue. */
const GATHERING_MS = 100;
const arrived: { readonly result: ShownResult; readonly total: number }[] = [];

export async function listTests(): Promise<void> {
  useTests.setState({ files: await call('tests.list', {}) });
}

/** Without `tests`, all of them. It takes over from a run that is under way. */
export async function runTests(tests?: readonly ListedTest[]): Promise<void> {
  showArrived();
  const run = (current = { changed: new Set<string>() });
  useTests.setState({ progress: { done: 0, total: tests?.length ?? 0 } });
  try {
    const only = tests?.map(({ location: { file }, position }) => ({ file, position }));
    const { coverage, problems } = await call('tests.run', { only });
    if (current !== run) return;
    showArrived();
    useTests.setState({
      botErrors: problems.filter(({ file }) => !isTestFile(file)),
      ...(coverage && { coverage, changedSince: run.changed }),
    });
    selectFailure(tests);
  } finally {
    if (current === run) forgetRun();
  }
}

export function forgetRun(): void {
  showArrived();
  current = undefined;
  useTests.setState({ progress: undefined });
}

export function cancelTests(): Promise<void> {
  return call('tests.cancel', {});
}

export function noteResult({ result, total }: TestingEvents['tests.progress']): void {
  if (arrived.length === 0) setTimeout(showArrived, GATHERING_MS);
  arrived.push({ result: { ...result, isOutdated: current?.changed.has(result.location.file) }, total });
}

function showArrived(): void {
  const batch = arrived.splice(0);
  const total = batch.at(-1)?.total;
  if (total === undefined) return;
  useTests.setState(({ results, progress }) => ({
    results: new Map([...results, ...batch.map(({ result }) => [keyOf(result), result] as const)]),
    progress: progress && { done: progress.done + batch.length, total },
  }));
}

export function noteChanges(changed: readonly string[]): void {
  showArrived();
  for (const file of changed) current?.changed.add(file);
  useTests.setState(({ results, changedSince }) => ({
    changedSince: new Set([...changedSince, ...changed]),
    results: new Map(
      [...results].map(([key, result]) => [
        key,
        changed.includes(result.location.file) ? { ...result, isOutdated: true } : result,
      ]),
    ),
  }));
}

/** Shows the first failure of a run, unless the author is looking at another. */
function selectFailure(ran: readonly ListedTest[] | undefined): void {
  const failed = testsThat('failed').map(keyOf);
  const first = ran ? ran.map(keyOf).find((key) => failed.includes(key)) : failed[0];
  if (first && !failed.includes(useTests.getState().selected ?? '')) useTests.setState({ selected: first });
}
