import { turnsOf, type TurnMemory } from '#shared/conversation/memory';
import type { PromptMessage } from '#shared/conversation/prompt';
import { typeOf } from '#shared/conversation/said';
import { inside } from '#shared/problems/source';
import { printValue } from '#shared/values/print';
import { messagesOf } from '../../templates/members/conversation-log';
import { TurnFailure } from '../../turn/failure';
import { reportedName } from '../model-choice';
import { isOn, parameterSource, type TaskRun } from '../task';
import { message } from './message';
import { tokenizerOf } from './tokens';

/** How many turns the model sees. Below 0, all. */
export function turnLimit(run: TaskRun): number {
  const written = run.model.parameters.get('logSizeLimit');
  if (!written) return run.task.conversationHistoryLimit;
  if (/^[+-]?\d+$/.test(written) && Math.abs(Number(written)) < 2 ** 31) return Number(written);
  const fault = `"logSizeLimit" is "${written}", which is no whole number.`;
  throw new TurnFailure(
    `${fault} Write a number of turns, or -1 for all.`,
    parameterSource(run, 'logSizeLimit'),
  );
}

export function messagesOfTurn(memory: TurnMemory, turn: number): PromptMessage[] {
  return messagesOf(memory).map(({ role, content }) =>
    message(role, printValue(content.at(-1)?.get('value') ?? ''), { kind: 'history', turn }),
  );
}

/** All that follows the system message. A summary covers the first `summarised` turns. */
export async function historyMessages(
  run: TaskRun,
  limit: number,
  summarised: number,
): Promise<PromptMessage[]> {
  const isByTokens = run.task.maxContextTokens > 0;
  const turns = isByTokens ? -1 : limit;
  const messages = summarised > 0 ? afterSummary(run, turns, summarised) : lastTurns(run, turns);

  const prompt = run.model.parameters.get('prompt');
  if (prompt) {
    messages.pop();
    messages.push(message('user', prompt, { kind: 'written', source: parameterSource(run, 'prompt') }));
  }
  return isByTokens ? fitTokens(run, messages) : messages;
}

function lastTurns(run: TaskRun, limit: number): PromptMessage[] {
  const { history, current } = run.turn;
  // The server reads this turn's output only if it starts with a text.
  const [first = null] = current.fields.output ?? [];
  const turns = [...turnsOf(history), typeOf(first) === 'text' ? current : withoutOutput(current)];
  const messages = messagesFrom(turns, limit < 0 ? 0 : turns.length - limit);
  const keepsFirst =
    !run.model.parameters.get('includeFirstAgentMessage') || isOn(run, 'includeFirstAgentMessage');
  return keepsFirst ? messages : messages.slice(1);
}

/** Once there is a summary, the server takes 0 for no limit, drops no first message, and misses this turn's output. */
function afterSummary({ turn }: TaskRun, limit: number, summarised: number): PromptMessage[] {
  const turns = [...turnsOf(turn.history), withoutOutput(turn.current)];
  const from = Math.max(summarised, limit > 0 ? turns.length - limit : 0);
  return messagesFrom(turns, from).filter(({ text }) => text !== '');
}

function withoutOutput(turn: TurnMemory): TurnMemory {
  return { ...turn, fields: { ...turn.fields, output: [] } };
}

function messagesFrom(turns: readonly TurnMemory[], from: number): PromptMessage[] {
  return turns.flatMap((turn, position) => (position < from ? [] : messagesOfTurn(turn, position)));
}

/** Keeps the last message, then as many anchors as fit, then the newest that fit. */
async function fitTokens({ task, model }: TaskRun, messages: PromptMessage[]): Promise<PromptMessage[]> {
  const source = inside(task.source, 'maxContextTokens');
  const tokenizer = tokenizerOf(model);
  if (!tokenizer) {
    const fault = `The server cannot count tokens for "${reportedName(model)}", since OpenAI has no such model.`;
    throw new TurnFailure(`${fault} Use "conversationHistoryLimit" instead of "maxContextTokens".`, source);
  }
  const costs = await Promise.all(messages.map((each) => tokenizer.ofMessage(each)));
  let room = task.maxContextTokens - (costs.at(-1) ?? 0);
  const fits = (position: number): boolean => {
    const cost = costs[position] ?? 0;
    if (cost > room) return false;
    room -= cost;
    return true;
  };

  let anchors = 0;
  let newest = messages.length - 1;
  while (anchors < Math.min(task.anchorFirstSteps, newest) && fits(anchors)) anchors++;
  while (newest > anchors && fits(newest - 1)) newest--;
  if (newest <= anchors) return messages;

  const gap = message('system', `[${newest - anchors} earlier messages are left out here.]`, {
    kind: 'added',
    source,
  });
  return [...messages.slice(0, anchors), gap, ...messages.slice(newest)];
}
