import type { ListedTest, TestingEvents } from '#shared/contract/testing';
import { isTestFile } from '#shared/testing/test-file';
import { call } from '../connection/client';
import { keyOf, testsThat, useTests } from './store';

/** The run whose outcome is awaited, with the files that were saved after it began. */
let current: { readonly changed: Set<string> } | undefined;

export async function listTests(): Promise<void> {
  useTests.setState({ files: await call('tests.list', {}) });
}

/** Without `tests`, all of them. It takes over from a run that is under way. */
export async function runTests(tests?: readonly ListedTest[]): Promise<void> {
  const run = (current = { changed: new Set<string>() });
  useTests.setState({ progress: { done: 0, total: tests?.length ?? 0 } });
  try {
    const only = tests?.map(({ location: { file }, position }) => ({ file, position }));
    const { coverage, problems } = await call('tests.run', { only });
    if (current !== run) return;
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
  current = undefined;
  useTests.setState({ progress: undefined });
}

export function cancelTests(): Promise<void> {
  return call('tests.cancel', {});
}

export function noteResult({ result, total }: TestingEvents['tests.progress']): void {
  const isOutdated = current?.changed.has(result.location.file);
  useTests.setState(({ results, progress }) => ({
    results: new Map(results).set(keyOf(result), { ...result, isOutdated }),
    progress: progress && { done: progress.done + 1, total },
  }));
}

export function noteChanges(changed: readonly string[]): void {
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
