import type { Problem } from '#shared/problems/problem';
import type { JsonPath, Location, Source } from '#shared/problems/source';
import type { Explanation } from '#shared/trace/explanation';

export interface TestResult {
  readonly name: string;
  readonly location: Location;
  /** Its place among the tests of its file. */
  readonly position: number;
  readonly status: 'passed' | 'failed' | 'skipped';
  readonly durationMs: number;
  /** Those of the first step that failed. */
  readonly failures: readonly TestFailure[];
  readonly skipReason?: string;
}

export interface TestFailure {
  readonly location: Location;
  /** The way to the assertion in the test file. */
  readonly path: JsonPath;
  /** The phrasing that was tried. */
  readonly input: string | undefined;
  readonly expected: string;
  readonly found: string;
  readonly why: readonly Explanation[];
  /** What the assertion would have to say to pass, where that is clear. */
  readonly accepted?: unknown;
}

export interface TestReport {
  readonly results: readonly TestResult[];
  /** Of files that could not be run. */
  readonly problems: readonly Problem[];
  readonly coverage?: Coverage;
}

export const COVERED_KINDS = ['dialogues', 'rules', 'outputs', 'calls', 'tasks', 'tools', 'entries'] as const;

export type CoveredKind = (typeof COVERED_KINDS)[number];

export const COVERED_LABELS: Readonly<Record<CoveredKind, string>> = {
  dialogues: 'Dialogues',
  rules: 'Rules',
  outputs: 'Outputs',
  calls: 'Calls',
  tasks: 'LLM tasks',
  tools: 'Tools',
  entries: 'Dictionary entries',
};

export type Coverage = Readonly<
  Record<
    CoveredKind,
    { readonly total: number; readonly missed: readonly { name: string; source: Source }[] }
  >
>;

/** Those of which the bots have any. */
export function kindsIn(coverage: Coverage): CoveredKind[] {
  return COVERED_KINDS.filter((kind) => coverage[kind].total > 0);
}
