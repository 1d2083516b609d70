import type { Project } from '#main/project/project';
import type { Problem } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import type { TestReport, TestResult } from '#shared/testing/results';
import type { TestCase } from '#shared/testing/test-file';
import type { Performer } from './performer';
import { readAllTests, type LoadedTests } from './read-tests';
import { runTest } from './run-test';

export interface Selection {
  /** Every `count`th test, starting with number `index`, from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  readonly only?: (file: string, position: number, name: string) => boolean;
  readonly onResult?: (result: TestResult, total: number) => void;
  readonly signal?: AbortSignal;
}

/** Runs a project's tests one after another, in the order of their files. */
export async function runTests(
  project: Project,
  performer: Performer,
  selection: Selection = {},
): Promise<TestReport> {
  const { shard = { index: 1, count: 1 }, only, onResult, signal } = selection;
  const files = readAllTests(project);
  const chosen = files
    .flatMap((loaded) => loaded.content?.tests.map((test, position) => ({ loaded, test, position })) ?? [])
    .filter(({ loaded, test, position }) => only?.(loaded.file, position, test.name) ?? true)
    .filter((_, at) => at % shard.count === shard.index - 1);

  const results: TestResult[] = [];
  const problems: Problem[] = files.flatMap((loaded) => loaded.problems);
  for (const { loaded, test, position } of chosen) {
    if (signal?.aborted) break;
    const result = await resultOf(project, performer, loaded, test, position);
    results.push(result);
    onResult?.(result, chosen.length);
    // The sandbox never waits, so nothing else would get a turn.
    await new Promise(setImmediate);
  }
  return { results, problems };
}

async function resultOf(
  project: Project,
  performer: Performer,
  loaded: LoadedTests,
  test: TestCase,
  position: number,
): Promise<TestResult> {
  const startedAt = performance.now();
  const root = ['tests', position];
  const about = { name: test.name, location: loaded.locate([...root, 'name']), position };

  let agent: string;
  try {
    agent = project.findAgent(test.agent ?? loaded.content?.agent);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const path = test.agent ? [...root, 'agent'] : ['agent'];
    const failure = {
      location: loaded.locate(path),
      path,
      input: undefined,
      expected: 'one agent to test',
      found: error.message,
      why: [],
    };
    return { ...about, status: 'failed', durationMs: 0, failures: [failure] };
  }
  const skipReason = await performer.obstacle?.(test, agent);
  if (skipReason) return { ...about, status: 'skipped', durationMs: 0, failures: [], skipReason };

  const failures = (await runTest(performer, agent, test).finally(() => performer.tidyUp?.())).map(
    (failure) => {
      const path = [...root, ...failure.path];
      return { ...failure, path, location: loaded.locate(path) };
    },
  );
  return {
    ...about,
    status: failures.length > 0 ? 'failed' : 'passed',
    durationMs: performance.now() - startedAt,
    failures,
  };
}
