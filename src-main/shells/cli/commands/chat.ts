import { memoryOf, type Conversation } from '#main/conversations/conversation';
import { checkMessageLength, play, type Player } from '#main/conversations/play';
import { shownHost } from '#main/network/failures';
import type { Bench } from '#main/workbench/bench';
import { viewMoment } from '#main/workbench/conversation-views';
import { courseOf } from '#main/workbench/course-of';
import type { MomentView } from '#shared/contract/chat';
import type { ReachedLimit } from '#shared/conversation/guardrails';
import type { Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import { writeJson } from '#shared/values/write-json';
import {
  agentOption,
  jsonOption,
  pathFrom,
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
import { questionAt, withGuardrailOptions } from '../guardrail-options';
import { inputLines } from '../input';
import { withBench } from '../open-project';
import { StreamedReplies } from '../streamed-replies';
import { loadReplySchema, type Reading, type ReplySchema } from '../structured-reply';
import { isYes, writeError, writeLine, writeProblems } from '../terminal';
import { turnAsJson, turnAsLines } from '../transcript';

interface Options {
  readonly agent?: string;
  readonly user?: string;
  readonly seed?: number;
  readonly explain?: boolean;
  readonly schema?: string;
  readonly json?: boolean;
}

interface Session {
  readonly bench: Bench;
  readonly call: Call<Options>;
  readonly conversation: Conversation;
  readonly player: Player;
  readonly streamed: StreamedReplies;
  readonly schema: ReplySchema | undefined;
}

export const chatCommand: CliCommand<Options> = {
  name: 'chat',
  summary: 'chat in the terminal, or from piped lines',
  example: "printf 'hello\\nhelp\\n' | botbench chat my-bot --json",
  declare: (command) =>
    withGuardrailOptions(command)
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
      .option(
        '--schema <file>',
        'print each reply as JSON that fits this JSON Schema, asking once more if it does not',
      )
      .addOption(jsonOption('each turn, on a line of its own,')),
  run: (call) =>
    withBench(call, { watch: call.terminal.input.isTTY, seed: call.options.seed }, (bench) =>
      chat(bench, call),
    ),
};

/** Gives 1 if a turn failed, a line was refused, or a reply did not fit the schema. */
async function chat(bench: Bench, call: Call<Options>): Promise<number> {
  const { terminal, options } = call;
  const { project, conversations } = bench;
  const agent = project.findAgent(options.agent);
  const schema =
    options.schema === undefined ? undefined : await loadReplySchema(pathFrom(terminal, options.schema));

  const isInteractive = Boolean(terminal.input.isTTY);
  const lines = inputLines(terminal, terminal.errors);
  // Taken at once, so that no line is lost while the opening turn runs.
  const typed = lines[Symbol.asyncIterator]();
  let isClosed = false;
  lines.on('close', () => (isClosed = true));
  function ask(prompt: string): Promise<IteratorResult<string>> {
    lines.setPrompt(prompt);
    if (!isClosed) lines.prompt();
    return typed.next();
  }

  const streamed = new StreamedReplies(terminal.output);
  const isStreaming = isInteractive && terminal.output.isTTY && !options.json && !schema;
  let stop: AbortController | undefined;
  lines.on('SIGINT', () => (stop && !stop.signal.aborted ? stop.abort() : lines.close()));

  async function mayContinue(reached: ReachedLimit): Promise<boolean> {
    streamed.endLine();
    // At a question, Ctrl+C ends the chat.
    const running = stop;
    stop = undefined;
    const answer = await ask(`${questionAt(reached)} [y/N] `);
    stop = running;
    return !answer.done && isYes(answer.value);
  }

  const player: Player = (conversation, stimulus, stage) =>
    play(conversation, stimulus, {
      ...stage,
      stop: (stop = new AbortController()).signal,
      watchReply: isStreaming ? streamed.watch : undefined,
      guard: { limits: () => bench.guardrails(), mayContinue: isInteractive ? mayContinue : undefined },
    }).finally(() => (stop = undefined));

  try {
    const conversation = await bench.start({ agent, userId: options.user }, player);
    const session = { bench, call, conversation, player, streamed, schema };
    followErrors(project, terminal, agent);
    let isSound = await show(session, latest(conversation));

    for (let line = await ask('> '); !line.done; line = await ask('> ')) {
      try {
        isSound = (await answer(session, readLine(line.value, conversation))) && isSound;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        writeError(terminal, error);
        isSound = false;
        if (error.reason === 'ended') break;
      }
      if (isInteractive && memoryOf(conversation).state === 'ENDED') break;
    }
    await conversations.settle();
    return isSound ? 0 : 1;
  } finally {
    lines.close();
  }
}

/** False if the turn failed, or its reply fits the schema not even at the second try. */
async function answer(session: Session, stimulus: Stimulus, mayRetry = true): Promise<boolean> {
  const { bench, call, conversation, player, schema } = session;
  const { conversationId } = conversation.participants;
  await bench.conversations.apply(conversationId, bench.asSent(conversation, stimulus), undefined, player);
  const moment = latest(conversation);
  if (!schema || moment.failure || moment.state === 'AWAITING_HUMAN') return show(session, moment);

  const reading = schema.read(moment);
  const fault = `The reply does not fit the schema: ${reading.faults.join('; ')}.`;
  if (reading.faults.length > 0 && mayRetry && moment.state === 'READY') {
    writeLine(call.terminal.errors, `${fault} Asking once more.`);
    return answer(session, { kind: 'say', input: schema.complaint(reading), context: new Map() }, false);
  }
  await show(session, moment, reading);
  if (reading.faults.length > 0) writeError(call.terminal, new Refusal('invalid', fault));
  return reading.faults.length === 0;
}

function latest(conversation: Conversation): MomentView {
  return viewMoment(conversation, conversation.length - 1);
}

/** A line is a message, except while the conversation waits for a reviewer. */
function readLine(line: string, conversation: Conversation): Stimulus {
  const input = line.replace(/^\uFEFF/, '');
  // An overlong line arrives cut short, and must not pass as a verdict with a shorter note.
  checkMessageLength(input);
  const [, verdict, note] = /^\/(approve|reject)(?: +(.+))?$/.exec(input.trim()) ?? [];
  if (!verdict || memoryOf(conversation).state !== 'AWAITING_HUMAN')
    return { kind: 'say', input, context: new Map() };
  return { kind: 'resume', verdict: verdict === 'approve' ? 'APPROVED' : 'REJECTED', note };
}

/** False if the turn failed. With a schema, the output holds only data, and the conversation goes beside it. */
async function show(session: Session, moment: MomentView, reading?: Reading): Promise<boolean> {
  const { bench, call, conversation, streamed, schema } = session;
  const { terminal, options } = call;
  const { project } = bench;
  const course = options.explain ? await courseOf(bench, conversation, conversation.length - 1) : undefined;
  if (options.json) {
    const explanation = course && courseAsJson(project, course);
    terminal.output.write(`${writeJson({ ...turnAsJson(moment), data: reading?.data, explanation })}\n`);
  } else {
    const hasData = reading?.data !== undefined;
    if (hasData) terminal.output.write(`${writeJson(reading.data)}\n`);
    const lines = [
      ...(hasData ? [] : streamed.remainder(turnAsLines(moment, !terminal.input.isTTY))),
      ...(course ? courseAsLines(project, course) : []),
    ];
    for (const line of lines) writeLine(schema ? terminal.errors : terminal.output, line);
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
