// Replies in each provider's documented wire format, for a loopback server to send.

export interface Wire {
  readonly parameters: Record<string, string>;
  readonly path: RegExp;
  readonly keyHeader?: [name: string, value: string];
  readonly streamType: string;
  /** "Hello there", for 7 tokens in and 2 out. */
  readonly text: object;
  /** A call of `weather` with the city Graz. */
  readonly toolCall: object;
  /** The same two as streams. The first two pieces of the text say "Hello". */
  readonly streamedText: readonly string[];
  readonly streamedToolCall: readonly string[];
  readonly rateLimit: object;
}

const data = (...events: object[]) => events.map((event) => `data: ${JSON.stringify(event)}\n\n`);
const typed = (...events: ({ type: string } & Record<string, unknown>)[]) =>
  events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`);
const lines = (...events: object[]) => events.map((event) => `${JSON.stringify(event)}\n`);
const GRAZ = { city: 'Graz' };

function openai(): Wire {
  const usage = { prompt_tokens: 7, completion_tokens: 2, total_tokens: 9 };
  const delta = (delta: object, finish_reason?: string) => ({
    choices: [{ index: 0, delta, finish_reason }],
  });
  const call = {
    id: 'call_a',
    type: 'function',
    function: { name: 'weather', arguments: '{"city":"Graz"}' },
  };
  const part = (text: string, rest = {}) =>
    delta({ tool_calls: [{ index: 0, function: { arguments: text }, ...rest }] });
  return {
    parameters: { modelName: 'small' },
    path: /^\/v1\/chat\/completions$/,
    keyHeader: ['authorization', 'Bearer sk-very-secret'],
    streamType: 'text/event-stream',
    text: {
      choices: [{ message: { role: 'assistant', content: 'Hello there' }, finish_reason: 'stop' }],
      usage,
    },
    toolCall: { choices: [{ message: { content: null, tool_calls: [call] }, finish_reason: 'tool_calls' }] },
    streamedText: [
      ...data(delta({ role: 'assistant', content: '' }), delta({ content: 'Hello' })),
      ...data(delta({ content: ' there' }), delta({}, 'stop'), { choices: [], usage }),
      'data: [DONE]\n\n',
    ],
    streamedToolCall: data(
      part('', { ...call, function: { name: 'weather', arguments: '' } }),
      part('{"city":'),
      part('"Graz"}'),
      delta({}, 'tool_calls'),
    ),
    rateLimit: { error: { message: 'Rate limit reached', type: 'requests', code: 'rate_limit_exceeded' } },
  };
}

function ollama(): Wire {
  const piece = (message: object, rest = {}) => ({
    model: 'small',
    created_at: '2025-01-01T00:00:00Z',
    message: { role: 'assistant', content: '', ...message },
    done: false,
    ...rest,
  });
  const done = { done: true, done_reason: 'stop', prompt_eval_count: 7, eval_count: 2 };
  const calls = { tool_calls: [{ function: { name: 'weather', arguments: GRAZ } }] };
  return {
    parameters: { model: 'small' },
    path: /^\/api\/chat$/,
    streamType: 'application/x-ndjson',
    text: piece({ content: 'Hello there' }, done),
    toolCall: piece(calls, done),
    streamedText: lines(
      piece({}),
      piece({ content: 'Hello' }),
      piece({ content: ' there' }),
      piece({}, done),
    ),
    streamedToolCall: lines(piece(calls), piece({}, done)),
    rateLimit: { error: 'too many requests' },
  };
}

function anthropic(): Wire {
  const usage = { input_tokens: 7, output_tokens: 2 };
  const message = { id: 'msg_1', type: 'message', role: 'assistant', model: 'small', usage };
  const use = { type: 'tool_use', id: 'toolu_a', name: 'weather', input: GRAZ };
  const stream = (content_block: object, deltas: object[], stop_reason: string) => {
    const [start = '', block = '', ...rest] = typed(
      { type: 'message_start', message: { ...message, content: [] } },
      { type: 'content_block_start', index: 0, content_block },
      ...deltas.map((delta) => ({ type: 'content_block_delta', index: 0, delta })),
      { type: 'content_block_stop', index: 0 },
      { type: 'message_delta', delta: { stop_reason }, usage: { output_tokens: 2 } },
      { type: 'message_stop' },
    );
    return [start + block, ...rest];
  };
  return {
    parameters: { modelName: 'small' },
    path: /^\/v1\/messages$/,
    keyHeader: ['x-api-key', 'sk-very-secret'],
    streamType: 'text/event-stream',
    text: { ...message, content: [{ type: 'text', text: 'Hello there' }], stop_reason: 'end_turn' },
    toolCall: { ...message, content: [use], stop_reason: 'tool_use' },
    streamedText: stream(
      { type: 'text', text: '' },
      ['Hello', ' there'].map((text) => ({ type: 'text_delta', text })),
      'end_turn',
    ),
    streamedToolCall: stream(
      { ...use, input: {} },
      ['{"city":', '"Graz"}'].map((partial_json) => ({ type: 'input_json_delta', partial_json })),
      'tool_use',
    ),
    rateLimit: { type: 'error', error: { type: 'rate_limit_error', message: 'Rate limit exceeded' } },
  };
}

function gemini(): Wire {
  const piece = (part: object, finishReason?: string) => ({
    candidates: [{ content: { role: 'model', parts: [part] }, finishReason }],
    usageMetadata: { promptTokenCount: 7, candidatesTokenCount: 2, totalTokenCount: 9 },
  });
  const call = piece({ functionCall: { name: 'weather', args: GRAZ }, thoughtSignature: 'signed' }, 'STOP');
  return {
    parameters: { modelName: 'small' },
    path: /^\/v1beta\/models\/small:(generateContent|streamGenerateContent\?alt=sse)$/,
    keyHeader: ['x-goog-api-key', 'sk-very-secret'],
    streamType: 'text/event-stream',
    text: piece({ text: 'Hello there' }, 'STOP'),
    toolCall: call,
    streamedText: data(piece({ text: 'Hel' }), piece({ text: 'lo' }), piece({ text: ' there' }, 'STOP')),
    streamedToolCall: data(call),
    rateLimit: { error: { code: 429, message: 'Quota exceeded', status: 'RESOURCE_EXHAUSTED' } },
  };
}

export const WIRES = { openai: openai(), ollama: ollama(), anthropic: anthropic(), gemini: gemini() };
