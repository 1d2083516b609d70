import type { Turn } from '#main/engine/turn/turn';
import type { World } from '#main/engine/world';
import type { HttpExchange, HttpOutcome } from '#shared/conversation/http';
import type { ModelFailure, ModelReply } from '#shared/conversation/model';
import { PROVIDER_TYPES } from '#shared/documents/providers';
import { messageOf } from '#shared/problems/refusal';
import { shortenTo } from '#shared/wording';
import { decode, followStream } from './decode';
import { CLIENTS } from './clients';
import { draftCall, type ModelCall, type Question } from './request';

export type { Question };

type Result =
  | { readonly reply: ModelReply; readonly failure?: undefined }
  | { readonly reply?: undefined; readonly failure: ModelFailure };

export type Answer = Result & { readonly exchanges: readonly HttpExchange[] };

/** Before the second and the third attempt. */
const BACKOFF_MS = [500, 750];
const LONGEST_QUOTE = 300;

/** One call of a model, with the three attempts that the server's client library makes on 429 and 5xx. */
export async function askModel(turn: Turn, question: Question): Promise<Answer> {
  const { model, prompt, source } = question;
  if (!PROVIDER_TYPES.includes(model.provider)) {
    const message = `The server knows no provider "${model.provider}". Set "type" to one of ${PROVIDER_TYPES.join(', ')}.`;
    return { exchanges: [], failure: { cause: 'setup', message } };
  }
  const call = await draftCall(turn, question);
  const name = call.asks.model || model.provider;
  turn.atStop?.({ kind: 'model', name, source, asking: { request: call.shown, prompt } }, turn);

  const exchanges: HttpExchange[] = [];
  for (;;) {
    const { outcome, wasStreamed } = await send(turn.world, call);
    const delayMs = BACKOFF_MS[exchanges.length];
    exchanges.push({ request: call.shown, outcome });
    if (delayMs === undefined || !isTransient(outcome)) {
      const result = await read(call, outcome);
      const text = result.reply?.text;
      // A reply that came whole, as a mock's does, is watched as one piece.
      if (text && question.isShown && !wasStreamed) turn.world.watchReply?.(text, text);
      return { exchanges, ...result };
    }
    await turn.world.sleep(delayMs);
  }
}

function isTransient(outcome: HttpOutcome): boolean {
  return outcome.kind === 'reply' && (outcome.status === 429 || outcome.status >= 500);
}

async function send(
  world: World,
  { streamed, ...call }: ModelCall,
): Promise<{ outcome: HttpOutcome; wasStreamed: boolean }> {
  const client = CLIENTS.get(call.asks.provider);
  let wasStreamed = false;
  if (!streamed || !client) return { outcome: await world.send(call), wasStreamed };
  const follower = followStream(client, (text, added) => {
    wasStreamed = true;
    world.watchReply?.(text, added);
  });
  const outcome = await world.send({ ...call, stream: { request: streamed, onChunk: follower.push } });
  await follower.end();
  return { outcome, wasStreamed };
}

async function read({ asks }: ModelCall, outcome: HttpOutcome): Promise<Result> {
  if (outcome.kind === 'failure') return { failure: { cause: outcome.cause, message: outcome.message } };
  const { status, body } = outcome;
  const who = `The model ${asks.model || `of ${asks.provider}`}`;
  if (status < 200 || status > 299) {
    const message = `${who} answered with status ${status}: ${quote(body)} ${remedyFor(status)}`;
    return { failure: { cause: 'status', message, status, body } };
  }
  try {
    const reply = await decode(CLIENTS.get(asks.provider), outcome);
    const round = asks.prompt.messages.length;
    const toolCalls = reply.toolCalls.map((each, at) => ({
      ...each,
      id: each.id || `call_${round}_${at + 1}`,
    }));
    return { reply: { ...reply, toolCalls } };
  } catch (error) {
    const remedy = 'Check "type" and "baseUrl", or try again.';
    const message = `${who} sent no reply that can be read: ${quote(messageOf(error))} ${remedy}`;
    return { failure: { cause: 'garbled', message, status, body } };
  }
}

function quote(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return `“${shortenTo(LONGEST_QUOTE, line)}”.`;
}

function remedyFor(status: number): string {
  if (status === 401 || status === 403) return 'Check "apiKey" and the secret that it names.';
  if (status === 404) return 'Check the name of the model, and "baseUrl".';
  return status === 429 || status >= 500 ? 'Try again later.' : 'Check the parameters of the task.';
}
