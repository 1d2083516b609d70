import { flatten } from '#main/explanations/why';
import { formatProblem } from '#shared/problems/problem';
import type { TestFailure, TestReport, TestResult } from '#shared/testing/results';

/** The report as JUnit XML, with a suite for each file. A file that could not be run is a test with an error. */
export function junitXml({ results, problems }: TestReport): string {
  const files = [
    ...new Set([...results.map(({ location }) => location.file), ...problems.map(({ file }) => file)]),
  ];
  const suites = files.map((file) => {
    const own = results.filter(({ location }) => location.file === file);
    const errors = problems
      .filter((problem) => problem.file === file)
      .map((problem) =>
        element(
          'testcase',
          { name: problem.code, classname: file },
          element('error', { message: formatProblem(problem) }),
        ),
      );
    return element(
      'testsuite',
      { name: file, ...tally(own, errors.length) },
      `\n${[...own.map(testCase), ...errors].join('\n')}\n`,
    );
  });
  const all = element(
    'testsuites',
    { name: 'botbench', ...tally(results, problems.length) },
    `\n${suites.join('\n')}\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${all}\n`;
}

/** A failure in lines, for people. */
export function describeFailure({
  location: { file, line, column },
  input,
  expected,
  found,
  why,
}: TestFailure): string[] {
  return [
    `${file}:${line}:${column}${input === undefined ? '' : `, after ${JSON.stringify(input)}`}`,
    `  expected: ${expected}`,
    `  found:    ${found}`,
    ...why
      .flatMap((each) => flatten(each))
      .map(({ explanation, depth }) => `  why:      ${'  '.repeat(depth)}${explanation.sentence}`),
  ];
}

function tally(results: readonly TestResult[], errors: number): Record<string, string | number> {
  const counted = (status: TestResult['status']): number =>
    results.filter((result) => result.status === status).length;
  const time = seconds(results.reduce((sum, { durationMs }) => sum + durationMs, 0));
  return {
    tests: results.length + errors,
    failures: counted('failed'),
    skipped: counted('skipped'),
    errors,
    time,
  };
}

function testCase({ name, location: { file, line }, durationMs, failures, skipReason }: TestResult): string {
  const [first] = failures;
  const failure =
    first &&
    element(
      'failure',
      { message: `expected: ${first.expected}; found: ${first.found}` },
      escape(failures.flatMap(describeFailure).join('\n')),
    );
  const skipped = skipReason && element('skipped', { message: skipReason });
  return element(
    'testcase',
    { name, classname: file, file, line, time: seconds(durationMs) },
    failure ?? skipped,
  );
}

function element(name: string, attributes: Record<string, string | number>, content?: string): string {
  const written = Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${escape(String(value))}"`)
    .join('');
  return content ? `<${name}${written}>${content}</${name}>` : `<${name}${written}/>`;
}

/** XML has no way at all to write most control characters, or half of a surrogate pair. */
function escape(text: string): string {
  return text
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}
