import { resolveReferences } from '#main/engine/http/references';
import { realText, secretsIn, shownText, type GuardedText } from '#main/engine/http/secrets';
import type { Turn } from '#main/engine/turn/turn';
import type { HttpCall } from '#main/engine/world';
import type { HttpRequest } from '#shared/conversation/http';
import { MOCKED_MODEL_SCHEME, type ModelChoice, type Prices, type Prompt } from '#shared/conversation/model';
import type { Source } from '#shared/problems/source';
import { encode, KEY, type WireRequest } from './encode';
import { modelName, textOf, wholeOf } from './parameters';
import { CLIENTS } from './clients';

const DEFAULT_TIMEOUT_MS = 60_000;
const MAX_REPLY_BYTES = 32 * 1024 * 1024;
/** Secrets count in the first two. The others are the task's, and reach the model only as a part of the prompt. */
const NOT_TUNING = ['apiKey', 'baseUrl', 'systemMessage', 'prompt', 'responseSchema'];

export interface Question {
  readonly model: ModelChoice;
  readonly prompt: Prompt;
  /** The task, or the part of it that names the model. */
  readonly source: Source;
  readonly prices?: Prices;
  /** Cuts the parameter `timeout` short, as a cascade's step does. */
  readonly timeoutMs?: number;
  /** The reply is meant for the user, who may watch it arrive. */
  readonly isShown: boolean;
}

export interface ModelCall extends HttpCall {
  readonly asks: NonNullable<HttpCall['asks']>;
  /** The same request, asking for a stream. Only if somebody watches. */
  readonly streamed?: HttpRequest;
}

export async function draftCall(turn: Turn, question: Question): Promise<ModelCall> {
  const { prompt, source, prices, timeoutMs = Infinity, isShown } = question;
  const resolve = (text: string): GuardedText => resolveReferences(turn, text, source);
  const { provider } = question.model;
  const parameters = new Map(
    [...question.model.parameters].map(([name, text]) => [
      name,
      NOT_TUNING.includes(name) ? text : shownText(resolve(text)),
    ]),
  );
  const choice = { provider, parameters };
  const client = CLIENTS.get(provider);
  const model = modelName(choice);
  const ownTimeout = wholeOf(parameters, 'timeout') ?? 0;
  const limits = {
    asks: { provider, model, prompt, prices },
    timeoutMs: Math.min(timeoutMs, ownTimeout > 0 ? ownTimeout : DEFAULT_TIMEOUT_MS),
    maxReplyBytes: MAX_REPLY_BYTES,
  };
  if (!client) {
    const url = `${MOCKED_MODEL_SCHEME}//${provider}/${encodeURIComponent(model)}`;
    const request = { method: 'POST', url, headers: [], body: JSON.stringify(prompt) };
    return { ...limits, request, shown: request };
  }

  const baseUrl = (client.isMovable && textOf(parameters, 'baseUrl')) || client.baseUrl;
  const base = resolve(baseUrl.trim().replace(/\/$/, ''));
  const apiKey = textOf(parameters, 'apiKey');
  const key = apiKey === undefined ? undefined : resolve(apiKey);
  const fill = ({ path, headers, body }: WireRequest, write: typeof realText): HttpRequest => ({
    method: 'POST',
    url: write(base) + path,
    headers: headers
      .filter(([, value]) => key !== undefined || !value.includes(KEY))
      .map(([name, value]) => [name, value.replace(KEY, () => write(key ?? []))]),
    body,
  });

  const whole = await encode(client, choice, prompt, 'doGenerate');
  const isWatched = isShown && turn.world.watchReply !== undefined;
  return {
    ...limits,
    request: fill(whole, realText),
    shown: fill(whole, shownText),
    secrets: secretsIn([...base, ...(key ?? [])]),
    ...(isWatched && { streamed: fill(await encode(client, choice, prompt, 'doStream'), realText) }),
  };
}
