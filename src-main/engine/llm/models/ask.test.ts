import type { ServerResponse } from 'node:http';
import { describe, expect, it } from 'vitest';
import type { HttpCall, World } from '#main/engine/world';
import type { HttpRequest } from '#shared/conversation/http';
import type { ModelMessage } from '#shared/conversation/model';
import { emptyTurn } from '../../../../test-support/bot';
import { WIRES } from '../../../../test-support/model-wires';
import { openNetwork, serve } from '../../../../test-support/network';
import { askModel } from './ask';

const HELLO: ModelMessage[] = [
  { role: 'system', text: 'Be kind.' },
  { role: 'user', text: 'hi' },
];
const WEATHER = { name: 'weather', parameters: { type: 'object', properties: { city: { type: 'string' } } } };
const WHOLE = {
  text: 'Hello there',
  toolCalls: [],
  finishReason: 'STOP',
  usage: { inputTokens: 7, outputTokens: 2 },
};

const json =
  (body: object, status = 200) =>
  (response: ServerResponse) =>
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));

describe.each(Object.entries(WIRES))('the provider %s', (provider, wire) => {
  const streamOf = (response: ServerResponse) => response.writeHead(200, { 'Content-Type': wire.streamType });

  /** Two providers have a fixed address, so every request is turned to the loopback server here. */
  async function model(...replies: ((response: ServerResponse) => unknown)[]) {
    const server = await serve((response) =>
      (replies[server.received.length - 1] ?? replies.at(-1))!(response),
    );
    const network = openNetwork([server.host]);
    const moved = (request: HttpRequest) => ({
      ...request,
      url: request.url.replace(/^\w+:\/\/[^/]+/, server.url),
    });
    const ask = (messages = HELLO, world: Partial<World> = {}, rest: Partial<HttpCall> = {}) =>
      askModel(
        emptyTurn({
          secret: () => 'sk-very-secret',
          send: ({ request, stream, ...call }) =>
            network.send({
              ...call,
              ...rest,
              request: moved(request),
              stream: stream && { ...stream, request: moved(stream.request) },
            }),
          ...world,
        }),
        {
          model: {
            provider,
            parameters: new Map(Object.entries({ ...wire.parameters, apiKey: '${vault:key}' })),
          },
          prompt: { messages, tools: [WEATHER], wantsJson: false },
          source: { file: 'llm/main.json', path: [] },
          isShown: true,
        },
      );
    return { ask, received: server.received, network };
  }

  it('answers whole, and gets a key that no log shows', async () => {
    const { ask, received, network } = await model(json(wire.text));
    const answer = await ask();
    expect(answer.reply).toEqual(WHOLE);
    expect(received[0]!.url).toMatch(wire.path);
    expect(received[0]!.headers).toEqual(expect.arrayContaining(wire.keyHeader ?? []));
    expect(received[0]!.body).toContain('Be kind.');
    expect(JSON.stringify([answer, network.log])).not.toContain('sk-very-secret');
  });

  it('streams while somebody watches, and a replay reads the same reply without a watcher', async () => {
    let goOn = (): unknown => undefined;
    const { ask, received } = await model((response) => {
      streamOf(response).write(wire.streamedText.slice(0, 2).join(''));
      goOn = () => response.end(wire.streamedText.slice(2).join(''));
    });
    const seen: string[] = [];
    const live = await ask(HELLO, {
      watchReply: (text) => void (seen.push(text), text === 'Hello' && goOn()),
    });
    expect(seen.slice(-2)).toEqual(['Hello', 'Hello there']);
    expect(live.reply).toEqual(WHOLE);
    expect(received[0]!.url! + received[0]!.body).toMatch(/"stream":true|alt=sse/);

    const replayed = await ask(HELLO, { send: () => Promise.resolve(live.exchanges[0]!.outcome) });
    expect(replayed).toEqual(live);
  });

  it.each(['whole', 'streamed'])('calls a tool, %s, and is sent its result', async (how) => {
    const first =
      how === 'whole'
        ? json(wire.toolCall)
        : (response: ServerResponse) => streamOf(response).end(wire.streamedToolCall.join(''));
    const { ask, received } = await model(first, first, json(wire.text));
    const world = how === 'whole' ? {} : { watchReply: () => undefined };
    const { toolCalls } = (await ask(HELLO, world)).reply!;
    expect(toolCalls).toMatchObject([{ name: 'weather', arguments: '{"city":"Graz"}' }]);
    expect(received[0]!.body).toContain('"city"');
    expect((await ask(HELLO, world)).reply!.toolCalls).toEqual(toolCalls);

    const result = { role: 'tool', callId: toolCalls[0]!.id, name: 'weather', text: 'sunny' } as const;
    const last = await ask([...HELLO, { role: 'assistant', text: '', toolCalls }, result]);
    expect(last.reply?.text).toBe('Hello there');
    expect(received[2]!.body).toMatch(/Graz.*sunny/);
    if (provider === 'gemini') expect(received[2]!.body).toContain('"thoughtSignature":"signed"');
  });

  it('is asked three times on 429, and no more', async () => {
    const busy = json(wire.rateLimit, 429);
    expect((await (await model(busy, busy, json(wire.text))).ask()).reply).toEqual(WHOLE);

    const { ask, received } = await model(busy);
    expect((await ask()).failure).toMatchObject({
      cause: 'status',
      status: 429,
      body: JSON.stringify(wire.rateLimit),
    });
    expect(received).toHaveLength(3);
  });

  it('fails on a stream that is cut, be it dropped or closed', async () => {
    const start = wire.streamedText.slice(0, 2).join('');
    const { ask } = await model(
      (response) => streamOf(response).write(start, () => response.destroy()),
      (response) => streamOf(response).end(start),
    );
    const world = { watchReply: () => undefined };
    expect((await ask(HELLO, world)).failure?.message).toContain('the connection was dropped');
    expect((await ask(HELLO, world)).failure).toMatchObject({
      cause: 'garbled',
      message: expect.stringMatching(/stream ended/i),
    });
  });

  it('is left in the middle of a stream when the author stops it', async () => {
    const stopping = new AbortController();
    const { ask } = await model((response) =>
      streamOf(response).write(wire.streamedText.slice(0, 2).join('')),
    );
    const { failure } = await ask(HELLO, { watchReply: () => stopping.abort() }, { stop: stopping.signal });
    expect(failure?.cause).toBe('stopped');
  });

  it('takes a system message in the middle of the history', async () => {
    const { ask, received } = await model(json(wire.text));
    const { reply } = await ask([
      ...HELLO,
      { role: 'system', text: 'Two are omitted.' },
      { role: 'user', text: 'so?' },
    ]);
    expect(reply).toEqual(WHOLE);
    expect(received[0]!.body).toContain('Two are omitted.');
  });

  it('names what is no reply at all', async () => {
    const { ask } = await model((response) => response.end('<html>Sign in</html>'));
    expect((await ask()).failure).toMatchObject({
      cause: 'garbled',
      message: expect.stringContaining('Check "type"'),
    });
  });
});
