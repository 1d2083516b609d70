import type { Project } from '#main/project/project';
import { nameOf } from '#shared/documents/kinds';
import { isFault, type Discovery } from '#shared/testing/exploration';
import { kindsIn } from '#shared/testing/results';
import { toPlain } from '#shared/values/value';
import { count } from '#shared/wording';
import {
  agentOption,
  jsonOption,
  projectArgument,
  trustOption,
  wholeNumber,
  type CliCommand,
} from '../command';
import { withGuardrailOptions } from '../guardrail-options';
import { withBench } from '../open-project';
import { coverageJson, coverageTotals, explanationJson, explanationLines, placeOf } from '../reports';
import { withProgress, writeJsonLine, writeLine } from '../terminal';

interface Options {
  readonly agent?: string;
  readonly seed?: number;
  readonly turns?: number;
  readonly depth?: number;
  readonly seconds?: number;
  readonly writeTests?: boolean;
  readonly json?: boolean;
}

export const exploreCommand: CliCommand<Options> = {
  name: 'explore',
  summary: 'walk the bot on its mocks and report dead ends; exits 1 if there are any',
  example: 'botbench explore my-bot --write-tests',
  declare: (command) =>
    withGuardrailOptions(command)
      .addArgument(projectArgument())
      .addOption(agentOption())
      .addOption(trustOption())
      .option('--seed <number>', 'decides the random choices (default: 1)', wholeNumber(2 ** 32 - 1))
      .option(
        '--turns <number>',
        'stop after this many turns in all (default: 3000, or 3 for each rule)',
        wholeNumber(10_000_000),
      )
      .option('--depth <number>', 'the longest conversation to try (default: 40)', wholeNumber(1000))
      .option('--seconds <number>', 'stop after this long (default: 120)', wholeNumber(86_400))
      .option('--write-tests', 'write tests for what was covered to a new file in tests/')
      .addOption(jsonOption('the findings')),
  run: (call) =>
    withBench(call, {}, async (bench) => {
      const { terminal, options } = call;
      const { project } = bench;
      const { exploreAgent, saveExploredTests } = await import('#main/workbench/exploring');
      const agent = project.findAgent(options.agent);
      const { discoveries, coverage, turns, isComplete, tests } = await withProgress(
        terminal,
        `Exploring ${nameOf(agent)}`,
        () => exploreAgent(bench, agent, options),
      );
      const testFile = options.writeTests ? await saveExploredTests(project, agent, tests) : undefined;
      const faults = discoveries.filter(isFault).length;

      if (options.json) {
        const findings = discoveries.map((discovery) => asJson(project, discovery));
        writeJsonLine(terminal.output, {
          findings,
          coverage: coverageJson(project, coverage),
          turns,
          isComplete,
          testFile,
        });
      } else {
        const lines = [
          ...discoveries.flatMap((discovery) => asLines(project, discovery)),
          `${kindsIn(coverage)
            .map((kind) => coverageTotals(coverage, kind))
            .join('. ')}.`,
          ...(testFile ? [`Wrote ${count(tests.length, 'test')} to ${testFile}.`] : []),
          `${count(faults, 'finding')} in ${count(turns, 'turn')}${isComplete ? '' : ', when the walk reached its bounds'}.`,
        ];
        for (const line of lines) writeLine(terminal.output, line);
      }
      return faults > 0 ? 1 : 0;
    }),
};

function asLines(project: Project, { kind, message, source, conversation, why }: Discovery): string[] {
  const moves = conversation.flatMap(({ stimulus, scenario }, at) => {
    const context =
      'context' in stimulus && stimulus.context.size > 0
        ? ` with context ${[...stimulus.context.keys()].join(', ')}`
        : '';
    const deed =
      stimulus.kind === 'say'
        ? `> ${stimulus.input}`
        : `(${stimulus.kind === 'resume' ? stimulus.verdict.toLowerCase() : 'a new conversation'})`;
    return at === 0 && conversation.length > 1 && !scenario
      ? []
      : [`${deed}${context}${scenario ? ` in the scenario "${scenario}"` : ''}`];
  });
  const details = [...moves, ...why.flatMap((each) => explanationLines(project, each))];
  return [`${placeOf(project, source)}: ${message} [${kind}]`, ...details.map((line) => `    ${line}`)];
}

function asJson(project: Project, { kind, message, source, conversation, why }: Discovery): object {
  const steps = conversation.map(({ stimulus, scenario }) => {
    const context = 'context' in stimulus && stimulus.context.size > 0 ? [...stimulus.context] : undefined;
    const entries = context?.map(([key, { type, value }]) => [key, { type, value: toPlain(value) }]);
    return { ...stimulus, context: entries && (Object.fromEntries(entries) as object), scenario };
  });
  return {
    code: kind,
    ...project.locate(source),
    message,
    conversation: steps,
    why: why.map((each) => explanationJson(project, each)),
  };
}
