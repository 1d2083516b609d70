import { createInterface } from 'node:readline';
import { memoryOf, type Conversation } from '#main/conversations/conversation';
import { shownHost } from '#main/network/failures';
import type { Bench } from '#main/workbench/bench';
import { viewMoment } from '#main/workbench/conversation-views';
import { courseOf } from '#main/workbench/course-of';
import type { Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import {
  agentOption,
  jsonOption,
  projectArgument,
  scenarioOption,
  shadowOption,
  trustOption,
  wholeNumber,
  type Call,
  type CliCommand,
} from '../command';
import { courseAsJson, courseAsLines } from '../course';
import { followErrors } from '../error-feed';
import { withBench } from '../open-project';
import { writeError, writeJsonLine, writeLine, writeProblems } from '../terminal';
import { turnAsJson, turnAsLines } from '../transcript';

interface Options {
  readonly agent?: string;
  readonly user?: string;
  readonly seed?: number;
  readonly explain?: boolean;
  readonly json?: boolean;
}

export const chatCommand: CliCommand<Options> = {
  name: 'chat',
  summary: 'chat in the terminal, or from piped lines',
  example: "printf 'hello\\nhelp\\n' | botbench chat my-bot --json",
  declare: (command) =>
    command
      .addArgument(projectArgument())
      .addOption(agentOption())
      .option('--user <id>', 'chat as this user, whose long-term properties are kept (default: a new one)')
      .addOption(scenarioOption())
      .addOption(shadowOption())
      .addOption(trustOption())
      .option('--seed <number>', 'make random choices repeatable', wholeNumber(2 ** 32 - 1))
      .option(
        '--explain',
        'say after each turn what was understood, which rules fired, and why others did not',
      )
      .addOption(jsonOption('each turn, on a line of its own,')),
  run: (call) =>
    withBench(call, { watch: call.terminal.input.isTTY, seed: call.options.seed }, (bench) =>
      chat(bench, call),
    ),
};

/** Gives 1 if a turn failed or a line was refused. */
async function chat(bench: Bench, call: Call<Options>): Promise<number> {
  const { terminal, options } = call;
  const { project, conversations } = bench;
  const agent = project.findAgent(options.agent);
  const conversation = await bench.start({ agent, userId: options.user });
  followErrors(project, terminal, agent);
  let isSound = await showLatest(bench, conversation, call);

  const isInteractive = Boolean(terminal.input.isTTY);
  const lines = createInterface({
    input: terminal.input,
    output: isInteractive ? terminal.errors : undefined,
    crlfDelay: Infinity,
  });
  lines.on('SIGINT', () => lines.close());
  lines.prompt();
  for await (const line of lines) {
    try {
      await conversations.apply(
        conversation.participants.conversationId,
        bench.asSent(conversation, readLine(line, conversation)),
      );
      isSound = (await showLatest(bench, conversation, call)) && isSound;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      writeError(terminal, error);
      isSound = false;
      if (error.reason === 'ended') break;
    }
    if (isInteractive && memoryOf(conversation).state === 'ENDED') break;
    lines.prompt();
  }
  await conversations.settle();
  return isSound ? 0 : 1;
}

/** A line is a message, except while the conversation waits for a reviewer. */
function readLine(line: string, conversation: Conversation): Stimulus {
  const input = line.replace(/^\uFEFF/, '');
  const [, verdict, note] = /^\/(approve|reject)(?: +(.+))?$/.exec(input.trim()) ?? [];
  if (!verdict || memoryOf(conversation).state !== 'AWAITING_HUMAN')
    return { kind: 'say', input, context: new Map() };
  return { kind: 'resume', verdict: verdict === 'approve' ? 'APPROVED' : 'REJECTED', note };
}

/** False if the turn failed. */
async function showLatest(
  bench: Bench,
  conversation: Conversation,
  { terminal, options }: Call<Options>,
): Promise<boolean> {
  const { project } = bench;
  const moment = viewMoment(conversation, conversation.length - 1);
  const course = options.explain ? await courseOf(bench, conversation, conversation.length - 1) : undefined;
  if (options.json) {
    writeJsonLine(terminal.output, {
      ...turnAsJson(moment),
      explanation: course && courseAsJson(project, course),
    });
  } else {
    const lines = [
      ...turnAsLines(moment, !terminal.input.isTTY),
      ...(course ? courseAsLines(project, course) : []),
    ];
    for (const line of lines) writeLine(terminal.output, line);
  }

  if (!moment.failure) return true;
  writeProblems(terminal.errors, [
    project.toProblem({ severity: 'error', code: 'turn-failed', ...moment.failure }),
  ]);
  const blocked = moment.exchanges.find(
    ({ outcome }) => outcome.kind === 'failure' && outcome.cause === 'blocked',
  );
  if (blocked) writeLine(terminal.errors, `To let it go out, add --allow ${shownHost(blocked.request)}`);
  return false;
}
