import { InvalidArgumentError } from 'commander';
import { explainDiskError } from '#main/project/disk';
import { writeAtomically } from '#main/project/write-atomically';
import { Queues } from '#main/storage/queue';
import { describeFailure, junitXml } from '#main/testing/junit';
import type { Selection } from '#main/testing/run-tests';
import type { Bench } from '#main/workbench/bench';
import { kindOf } from '#shared/documents/kinds';
import type { TestReport, TestResult } from '#shared/testing/results';
import { isTestFile } from '#shared/testing/test-file';
import { jsonOption, pathFrom, projectArgument, trustOption, type Call, type CliCommand } from '../command';
import { withGuardrailOptions } from '../guardrail-options';
import { withBench } from '../open-project';
import {
  connect,
  environmentOption,
  serverOption,
  timeoutOption,
  type RemoteOptions,
} from '../remote-options';
import { coverageLines, testsAsJson } from '../reports';
import { writeError, writeJsonLine, writeLine, writeProblems } from '../terminal';

interface Options extends Omit<RemoteOptions, 'server'> {
  readonly server?: string;
  readonly coverage?: boolean;
  readonly watch?: boolean;
  readonly junit?: string;
  readonly shard?: Selection['shard'];
  readonly json?: boolean;
}

const MARKS: Record<TestResult['status'], string> = { passed: 'pass', failed: 'FAIL', skipped: 'skip' };

export const testCommand: CliCommand<Options> = {
  name: 'test',
  summary: 'run the conversation tests in tests/',
  example: 'botbench test my-bot --coverage --junit report.xml',
  declare: (command) =>
    withGuardrailOptions(command)
      .addArgument(projectArgument())
      .option(
        '--coverage',
        'name the rules, outputs, calls, tasks, tools and dictionary entries that never ran',
      )
      .option('--watch', 'run again whenever a file is saved')
      .option('--junit <file>', 'also write the results as JUnit XML')
      .option('--shard <i/n>', 'run only every nth test, starting with the ith', readShard)
      .addOption(serverOption().conflicts('coverage'))
      .addOption(environmentOption())
      .addOption(timeoutOption())
      .addOption(trustOption())
      .addOption(jsonOption('the results')),
  run: (call) =>
    withBench(call, { watch: call.options.watch }, async (bench) => {
      if (!call.options.watch) return runOnce(bench, call);
      const runs = new Queues();
      const rerun = (): void =>
        void runs
          .run('tests', () => runOnce(bench, call))
          .catch((error: unknown) => writeError(call.terminal, error));
      bench.project.onDidChange((changed) => {
        if (changed.some((file) => kindOf(file) ?? isTestFile(file))) rerun();
      });
      rerun();
      await call.terminal.interrupted();
      await runs.idle();
      return 0;
    }),
};

async function runOnce(bench: Bench, call: Call<Options>): Promise<number> {
  const { terminal, options } = call;
  const { runLocalTests, runRemoteTests } = await import('#main/workbench/project-tests');
  const print = (result: TestResult): void =>
    resultLines(result).forEach((line) => writeLine(terminal.output, line));
  const selection = {
    shard: options.shard,
    onResult: options.json ? undefined : print,
  };
  const { server, environment, timeout } = options;
  const report = server
    ? await runRemoteTests(
        bench,
        await connect(bench.project.folder, { server, timeout }),
        environment,
        selection,
      )
    : await runLocalTests(bench, selection);

  if (options.junit) {
    const path = pathFrom(terminal, options.junit);
    await writeAtomically(path, Buffer.from(junitXml(report))).catch((error: unknown) =>
      Promise.reject(explainDiskError(error, path)),
    );
  }
  if (options.json) writeJsonLine(terminal.output, testsAsJson(bench.project, report, options.coverage));
  else summarise(bench, report, call);
  const hasNoTests = report.results.length === 0 && !options.shard;
  return hasNoTests || report.problems.length > 0 || counted(report, 'failed') > 0 ? 1 : 0;
}

function resultLines({ status, name, location, failures, skipReason }: TestResult): string[] {
  const head = `${MARKS[status]}  ${location.file}: ${name}${skipReason ? ` (${skipReason})` : ''}`;
  return [head, ...failures.flatMap(describeFailure).map((line) => `      ${line}`)];
}

function summarise(
  { project }: Bench,
  report: TestReport,
  { terminal: { output }, options }: Call<Options>,
): void {
  writeProblems(output, report.problems);
  if (options.coverage && report.coverage)
    coverageLines(project, report.coverage).forEach((line) => writeLine(output, line));
  if (!project.files().some(isTestFile))
    writeLine(
      output,
      'There are no tests. Write one in tests/, or let "botbench explore --write-tests" do it.',
    );
  const skipped = counted(report, 'skipped');
  writeLine(
    output,
    `${counted(report, 'passed')} passed, ${counted(report, 'failed')} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`,
  );
}

function counted({ results }: TestReport, status: TestResult['status']): number {
  return results.filter((result) => result.status === status).length;
}

function readShard(text: string): Selection['shard'] {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Write it like 2/4, counting from 1.');
}
