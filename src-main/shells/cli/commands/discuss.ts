import type { Discussions } from '#main/discussions/discussions';
import { isWaiting, type Discussion } from '#shared/discussions/discussion';
import { bylineOf, opensPassage, titleOf, wordsOf } from '#shared/discussions/reading';
import {
  jsonOption,
  projectArgument,
  scenarioOption,
  shadowOption,
  wholeNumber,
  type Call,
  type CliCommand,
} from '../command';
import { withGuardrailOptions } from '../guardrail-options';
import { inputLines } from '../input';
import { withBench } from '../open-project';
import { writeJsonLine, writeLine, type Terminal } from '../terminal';

interface Options {
  readonly question: string;
  readonly group?: string;
  readonly user?: string;
  readonly seed?: number;
  readonly json?: boolean;
}

export const discussCommand: CliCommand<Options> = {
  name: 'discuss',
  summary: 'have a group of agents discuss a question',
  example: 'botbench discuss my-bot --question "Should we open on Sundays?"',
  declare: (command) =>
    withGuardrailOptions(command)
      .addArgument(projectArgument())
      .requiredOption('-q, --question <text>', 'what to discuss')
      .option('--group <name>', 'which group, if the project has several')
      .option('--user <id>', 'ask as this user, whose long-term memory the members see (default: a new one)')
      .addOption(scenarioOption())
      .addOption(shadowOption())
      .option('--seed <number>', 'make random choices repeatable', wholeNumber(2 ** 32 - 1))
      .addOption(jsonOption('the whole discussion, at its end,')),
  run: (call) =>
    withBench(call, { seed: call.options.seed }, ({ discussions }) => discuss(discussions, call)),
};

/** Gives 1 unless the discussion reached its end and everyone who was asked answered. */
async function discuss(discussions: Discussions, { terminal, options }: Call<Options>): Promise<number> {
  const { group, question, user: userId, json } = options;
  if (!json) discussions.onDidChange(printerOn(terminal));
  const { id } = discussions.start({ group, question, userId });
  let discussion = await discussions.outcome(id);
  if (isWaiting(discussion)) discussion = await attend(discussions, discussion, terminal);

  const { progress, ...shown } = discussion;
  const { state, warnings, transcript } = discussion;
  if (json) writeJsonLine(terminal.output, shown);
  for (const warning of warnings) writeLine(terminal.errors, `warning: ${warning}`);
  if (isWaiting(discussion))
    writeLine(terminal.errors, 'The discussion still waits. Go on with it in the window.');
  return state === 'COMPLETED' && transcript.every(({ errorReason }) => errorReason === undefined) ? 0 : 1;
}

/** Reads a line at each pause, for as long as there are any. */
async function attend(
  discussions: Discussions,
  discussion: Discussion,
  terminal: Terminal,
): Promise<Discussion> {
  const { errors } = terminal;
  const { id } = discussion;
  const lines = inputLines(terminal);
  writeLine(errors, requestOf(discussion));
  for await (const line of lines) {
    const [, verdict, note] = /^\/(approve|reject)(?: +(.+))?$/.exec(line.trim()) ?? [];
    if (discussion.pendingHumanInput && line.trim()) await discussions.speak(id, line.trim());
    else if (verdict)
      await discussions.review(id, { verdict: verdict === 'approve' ? 'APPROVED' : 'REJECTED', note });
    discussion = await discussions.outcome(id);
    if (!isWaiting(discussion)) break;
    writeLine(errors, requestOf(discussion));
  }
  lines.close();
  return discussion;
}

function requestOf({ pendingHumanInput: pending }: Discussion): string {
  return pending
    ? `\n${pending.prompt}\nType a line for ${pending.displayName}.`
    : '\nThis phase needs approval. Type /approve, or /reject and a reason.';
}

/** Prints each contribution as it is made. Of a member group, only its answer is one. */
function printerOn({ output }: Terminal): (discussion: Discussion) => void {
  let printed = 1;
  return (discussion) => {
    const { transcript, depth } = discussion;
    if (depth > 0) return;
    for (const entry of transcript.slice(printed)) {
      if (opensPassage(entry, transcript[printed - 1]))
        writeLine(output, `${printed > 1 ? '\n' : ''}${titleOf(entry)}`);
      const lack = entry.errorReason === undefined ? '' : ` (${entry.type.toLowerCase()})`;
      const words = wordsOf(discussion, entry).replaceAll('\n', '\n    ');
      writeLine(output, `  ${bylineOf(discussion, entry)}${lack}: ${words}`);
      printed++;
    }
  };
}
