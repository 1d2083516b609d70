// Explanations and coverage as the command line prints them.
import { flatten } from '#main/explanations/why';
import type { Project } from '#main/project/project';
import type { Source } from '#shared/problems/source';
import {
  COVERED_KINDS,
  COVERED_LABELS,
  kindsIn,
  type Coverage,
  type CoveredKind,
  type TestReport,
} from '#shared/testing/results';
import type { Explanation } from '#shared/trace/explanation';

export function placeOf(project: Project, source: Source): string {
  const { file, line, column } = project.locate(source);
  return `${file}:${line}:${column}`;
}

export function explanationLines(project: Project, root: Explanation): string[] {
  return flatten(root).map(
    ({ explanation: { sentence, source }, depth }) =>
      `${'  '.repeat(depth)}${sentence} (${placeOf(project, source)})`,
  );
}

export function explanationJson(project: Project, { cause, sentence, source, because }: Explanation): object {
  const { file, line, column } = project.locate(source);
  return {
    cause,
    sentence,
    file,
    line,
    column,
    because: because.map((each) => explanationJson(project, each)),
  };
}

export function coverageTotals(coverage: Coverage, kind: CoveredKind): string {
  const { total, missed } = coverage[kind];
  return `${COVERED_LABELS[kind]}: ${total - missed.length} of ${total}`;
}

export function coverageLines(project: Project, coverage: Coverage): string[] {
  return kindsIn(coverage).flatMap((kind) => [
    coverageTotals(coverage, kind),
    ...coverage[kind].missed.map(({ name, source }) => `  never ran: ${name} (${placeOf(project, source)})`),
  ]);
}

export function coverageJson(project: Project, coverage: Coverage): object {
  const tallies = COVERED_KINDS.map((kind) => {
    const { total, missed } = coverage[kind];
    return [
      kind,
      {
        total,
        covered: total - missed.length,
        missed: missed.map(({ name, source }) => ({ name, ...project.locate(source) })),
      },
    ];
  });
  return Object.fromEntries(tallies) as object;
}

export function testsAsJson(
  project: Project,
  { results, problems, coverage }: TestReport,
  withCoverage = false,
): object {
  const tests = results.map(({ name, status, location: { file, line }, skipReason, failures }) => ({
    name,
    file,
    line,
    status,
    skipReason,
    failures: failures.map(({ location, input, expected, found, why }) => ({
      ...location,
      input,
      expected,
      found,
      why: why.map((each) => explanationJson(project, each)),
    })),
  }));
  return {
    tests,
    problems,
    coverage: withCoverage && coverage ? coverageJson(project, coverage) : undefined,
  };
}
