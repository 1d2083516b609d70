import { z } from 'zod';
import { create } from 'zustand';
import type { ExplorationView } from '#shared/contract/explorer';
import type { ListedFile, ListedTest } from '#shared/contract/testing';
import type { Problem } from '#shared/problems/problem';
import type { Coverage, TestResult } from '#shared/testing/results';
import { preference } from '../connection/preferences';
import { showPanel } from '../panel/store';

export interface ShownResult extends TestResult {
  /** Its file has been saved since, so its places may be wrong. */
  readonly isOutdated?: boolean;
}

interface TestsState {
  readonly tab: 'tests' | 'coverage' | 'explorer';
  readonly files: readonly ListedFile[];
  /** By `keyOf`. */
  readonly results: ReadonlyMap<string, ShownResult>;
  /** The key of a test, or the name of a file that cannot be read. */
  readonly selected: string | undefined;
  readonly progress: { readonly done: number; readonly total: number } | undefined;
  /** The errors that the bot had during the last run. */
  readonly botErrors: readonly Problem[];
  readonly coverage: Coverage | undefined;
  /** The files that coverage no longer speaks for. */
  readonly changedSince: ReadonlySet<string>;
  /** Of a walk that is under way. */
  readonly exploredTurns: number | undefined;
  readonly exploration: ExplorationView | undefined;
}

export const useTests = create<TestsState>(() => ({
  tab: 'tests',
  files: [],
  results: new Map(),
  selected: undefined,
  progress: undefined,
  botErrors: [],
  coverage: undefined,
  changedSince: new Set(),
  exploredTurns: undefined,
  exploration: undefined,
}));

export const runOnSave = preference('tests.runOnSave', z.boolean().catch(false));

export function keyOf({ location, position, name }: ListedTest): string {
  return `${location.file}#${position} ${name}`;
}

export function allTests({ files } = useTests.getState()): ListedTest[] {
  return files.flatMap(({ tests }) => tests);
}

export function testsThat(status: TestResult['status'], state = useTests.getState()): ListedTest[] {
  return allTests(state).filter((test) => state.results.get(keyOf(test))?.status === status);
}

export function showTests(tab: TestsState['tab']): void {
  useTests.setState({ tab });
  showPanel('tests');
}
