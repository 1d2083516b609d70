import { writeFile } from 'node:fs/promises';
import { InvalidArgumentError } from 'commander';
import { turnsAsCsv } from '#main/analytics/csv';
import { judgeLog } from '#main/analytics/judge';
import type { Log } from '#main/analytics/log';
import { pullLog } from '#main/analytics/pull-log';
import { storedLog } from '#main/analytics/stored-log';
import { summarise } from '#main/analytics/summarise';
import { explainDiskError } from '#main/project/disk';
import type { Project } from '#main/project/project';
import { MOST_CONVERSATIONS, OUTCOMES, type Analytics } from '#shared/contract/analytics';
import { count, shortenTo } from '#shared/wording';
import { jsonOption, pathFrom, projectArgument, type CliCommand } from '../command';
import { withBench } from '../open-project';
import { connect, serverOption, timeoutOption } from '../remote-options';
import { withProgress, writeJsonLine, writeLine } from '../terminal';

interface Options {
  readonly server?: string;
  readonly timeout: number;
  readonly agent?: string;
  readonly days?: number;
  readonly json?: boolean;
  readonly csv?: string;
}

const MOST_LINES = 10;
const WIDTH = 80;

export const analyticsCommand: CliCommand<Options> = {
  name: 'analytics',
  summary: 'sum up conversations: what was asked, what went unanswered, and where people left',
  example: 'botbench analytics my-bot --days 30 --csv turns.csv',
  declare: (command) =>
    command
      .addArgument(projectArgument())
      .addOption(serverOption())
      .option('--agent <name>', 'only this agent')
      .option('--days <number>', 'only the last so many days', readDays)
      .option('--csv <file>', 'also write a row for each turn to this file')
      .addOption(jsonOption())
      .addOption(timeoutOption()),
  run: (call) =>
    withBench(call, {}, async ({ project, conversations }) => {
      const { terminal, options } = call;
      const { server, timeout, days, csv } = options;
      const log = await withProgress(terminal, 'Reading conversations', async () =>
        server
          ? pullLog(await connect(project.folder, { server, timeout }), project)
          : storedLog(conversations),
      );
      const judged = judgeLog(log, project, {
        days,
        agent: options.agent && agentIn(log, project, options.agent),
      });
      if (csv) {
        const path = pathFrom(terminal, csv);
        await writeFile(path, turnsAsCsv(judged)).catch((error: unknown) =>
          Promise.reject(explainDiskError(error, path)),
        );
      }
      const analytics = summarise(judged);
      if (options.json) writeJsonLine(terminal.output, analytics);
      else writeLine(terminal.output, asLines(analytics).join('\n'));
      return 0;
    }),
};

function readDays(text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Use a whole number of days, such as 30.');
}

/** A server may have agents that the project does not. */
function agentIn({ conversations }: Log, project: Project, name: string): string {
  const known = conversations.find(({ agent, agentName }) => name === agent || name === agentName);
  return known?.agent ?? project.findAgent(name);
}

function asLines(analytics: Analytics): string[] {
  const { conversations, turns, outcomes, timeline, inputs, unanswered, exits, isCut, unreadable } =
    analytics;
  const notes = [
    ...(isCut ? [`Only the newest ${MOST_CONVERSATIONS} conversations were read.`] : []),
    ...(unreadable > 0 ? [`${count(unreadable, 'conversation')} could not be read.`] : []),
  ];
  if (conversations === 0)
    return [
      'There are no conversations to count. Chat with the bot, widen --days, or name a --server.',
      ...notes,
    ];
  const shares = OUTCOMES.map((outcome) => `${outcomes[outcome]} ${outcome}`).join(', ');
  const periods = timeline.periods.filter((period) => period.answered + period.unanswered > 0);
  const dated = (start: number): string =>
    new Date(start).toLocaleString('sv').slice(0, { hour: 16, day: 10, month: 7 }[timeline.unit]);
  return [
    `${count(turns, 'turn')} in ${count(conversations, 'conversation')}: ${shares}.`,
    ...notes,
    ...section(
      `Turns by ${timeline.unit}`,
      periods.slice(-MOST_LINES).map((each) => line(each, dated(each.start))),
    ),
    ...section(
      'Most frequent inputs',
      inputs.map((each) => line(each, each.input)),
    ),
    ...section(
      'Unanswered inputs',
      unanswered.map((each) => `${figure(each.count)}  ${short(each.input)} (${each.outcome})`),
    ),
    ...section(
      'Where people leave',
      exits.map((each) => line(each, each.reply || '(no reply)')),
    ),
  ];
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', title, ...lines.slice(0, MOST_LINES)] : [];
}

function line({ answered, unanswered }: { answered: number; unanswered: number }, text: string): string {
  return `${figure(answered + unanswered)}  ${short(text)}${unanswered > 0 ? ` (${unanswered} unanswered)` : ''}`;
}

function figure(amount: number): string {
  return String(amount).padStart(6);
}

function short(text: string): string {
  const plain = text.replace(/\s+/g, ' ');
  return shortenTo(WIDTH, plain);
}
