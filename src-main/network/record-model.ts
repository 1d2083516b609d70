// Turns a real model's reply into a mock model, which gives it again whatever the provider and the system message.
import { decode } from '#main/engine/llm/models/decode';
import { CLIENTS } from '#main/engine/llm/models/clients';
import type { UsedSecret } from '#main/engine/world';
import type { HttpReply } from '#shared/conversation/http';
import type { Asking } from '#shared/conversation/model';
import { Refusal } from '#shared/problems/refusal';
import { readValue } from '#shared/values/read-json';
import { isMap } from '#shared/values/value';
import type { NewModelMock } from './add-mock';
import { concealInBody, concealText } from './conceal';
import { situationOf } from './situation';

/** As it is to be written into a mock file. */
export async function recordedModelMock(
  asking: Asking,
  reply: HttpReply,
  stored: readonly UsedSecret[],
): Promise<NewModelMock> {
  if (reply.status > 299) {
    const fault = `The model answered with status ${reply.status}, and a mock of that would fail for good.`;
    throw new Refusal('invalid', `${fault} Send the message again.`);
  }
  const { text, toolCalls, finishReason, usage } = await decode(CLIENTS.get(asking.provider), reply);
  const { model, previous, input, results } = situationOf(asking);
  const asWildcards = stored.map(({ value }) => ({ value, reference: '*' }));
  const pattern = (said: string | undefined): string | undefined => said && concealText(said, asWildcards);
  const calls = toolCalls.map(({ name, arguments: written }) => {
    const { value } = readValue(concealInBody(written, stored));
    return { tool: name, arguments: isMap(value) ? value : {} };
  });
  return {
    model,
    previous: pattern(previous),
    input: pattern(input),
    after: results.at(-1)?.name,
    result: pattern(results.at(-1)?.text),
    ...(calls.length > 0 ? { call: calls } : { say: concealText(text, stored) }),
    finish: finishReason === 'LENGTH' || finishReason === 'CONTENT_FILTER' ? finishReason : undefined,
    tokens: usage && { input: usage.inputTokens, output: usage.outputTokens },
  };
}
