import type { ModelChoice, ModelFailure, ModelReply, Prices, TokenUsage } from '#shared/conversation/model';
import type { PromptMessage } from '#shared/conversation/prompt';
import type { Source } from '#shared/problems/source';
import type { LlmCallEvent } from '#shared/trace/llm';
import { positiveOr } from '../http/request';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import { askModel } from './models/ask';
import { modelName, wholeOf } from './models/parameters';
import { message } from './prompt/message';

/** A model, and the terms on which it is asked. */
export interface Respondent {
  readonly model: ModelChoice;
  readonly source: Source;
  readonly prices?: Prices;
  /** The value of `world.waited()` at which its time is up. */
  readonly deadline?: number;
  /** Its reply will be the task's, word for word, so the user may watch it arrive. */
  readonly isFinal?: boolean;
}

export interface Inquiry extends Pick<LlmCallEvent, 'purpose' | 'messages'> {
  readonly tools?: LlmCallEvent['tools'];
  readonly wantsJson?: boolean;
  readonly isShown?: boolean;
}

/** A model gave no reply. Unless a retry or another model makes up for it, this fails the turn. */
export class NoReply extends TurnFailure {
  constructor(
    readonly failure: ModelFailure,
    source: Source,
    /** The respondent's deadline has passed, so that asking again is pointless. */
    readonly isLate = false,
  ) {
    super(failure.message, source);
  }
}

/** Asks once and traces it. Throws NoReply, or a plain TurnFailure if the author has pressed Stop. */
export async function callModel(turn: Turn, respondent: Respondent, inquiry: Inquiry): Promise<ModelReply> {
  const { model, source, prices, deadline, isFinal = false } = respondent;
  const { purpose, messages, wantsJson = false, isShown = false } = inquiry;
  const timeoutMs = deadline === undefined ? undefined : deadline - turn.world.waited();
  if (timeoutMs !== undefined && timeoutMs <= 0) {
    const failure = { cause: 'timeout', message: 'Its time was up. Raise "timeoutMs".' } as const;
    throw new NoReply(failure, source, true);
  }

  const tools = (inquiry.tools ?? []).map(({ name, description, parameters, source }) => ({
    name,
    description,
    parameters,
    source,
  }));
  const prompt = {
    messages: messages.map(({ parts, ...plain }) => plain),
    tools: tools.map(({ source, ...offer }) => offer),
    wantsJson,
  };
  const startedAt = turn.world.stopwatch();
  const answer = await askModel(turn, {
    model,
    prompt,
    source,
    prices,
    timeoutMs,
    isShown: isShown && isFinal,
  });
  turn.note({
    kind: 'llm-call',
    source,
    purpose,
    provider: model.provider,
    model: modelName(model) || undefined,
    messages,
    tools,
    wantsJson,
    ...answer,
    costUsd: costOf(answer.reply?.usage, prices),
    durationMs: turn.world.stopwatch() - startedAt,
  });

  const { reply, failure } = answer;
  if (reply) return reply;
  if (failure.cause === 'stopped') throw new TurnFailure(failure.message, source);
  const hadAllItsTime = (timeoutMs ?? Infinity) < positiveOr(wholeOf(model.parameters, 'timeout'), Infinity);
  throw new NoReply(failure, source, failure.cause === 'timeout' && hadAllItsTime);
}

/** One instruction about one text, asked once. The server does without the answer if there is none. */
export async function askAside(
  turn: Turn,
  respondent: Respondent,
  purpose: Inquiry['purpose'],
  instruction: PromptMessage,
  text: string,
): Promise<string> {
  const messages = [instruction, message('user', text, { kind: 'added', source: respondent.source })];
  try {
    return (await callModel(turn, respondent, { purpose, messages })).text;
  } catch (error) {
    if (!(error instanceof NoReply)) throw error;
    turn.warn(respondent.source, `The turn goes on without this answer. ${error.message}`);
    return '';
  }
}

export function costOf(usage: TokenUsage | undefined, prices: Prices = {}): number | undefined {
  const { inputPricePer1M: input, outputPricePer1M: output } = prices;
  if (!usage || (input ?? output) === undefined) return undefined;
  return (usage.inputTokens / 1e6) * (input ?? 0) + (usage.outputTokens / 1e6) * (output ?? 0);
}
