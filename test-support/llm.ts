// An agent with one LLM step, and a model that follows a script.
import type { HttpCall, World } from '#main/engine/world';
import type { HttpOutcome } from '#shared/conversation/http';
import type { Asking } from '#shared/conversation/model';
import type { TraceEvent } from '#shared/trace/trace';
import { step, talkTo, type Played, type Talk } from './bot';

/** What the model does when it is next asked: say a text, call tools, or fail. */
export type Move =
  string | HttpOutcome | { text?: string; calls: [name: string, input?: object, id?: string][] };

export interface LlmTalk extends Talk {
  /** What the model was asked, in order. */
  readonly asked: Asking[];
  /** The requests that went elsewhere, as `GET /path`. */
  readonly sent: string[];
}

export function jsonReply(body: unknown, status = 200): HttpOutcome {
  return {
    kind: 'reply',
    status,
    headers: [['Content-Type', 'application/json']],
    body: JSON.stringify(body),
  };
}

export function calling(name: string, input: object = {}): Move {
  return { calls: [[name, input]] };
}

export function task(settings: object = {}, parameters: object = {}): object {
  const usual = { modelName: 'gpt-4o-mini', addToOutput: 'true' };
  return {
    id: 'ask',
    type: 'openai',
    actions: ['ask'],
    parameters: { ...usual, ...parameters },
    ...settings,
  };
}

export const LLM_STEPS = [
  step('rules', 'rules/main.json'),
  step('httpcalls', 'http/main.json'),
  step('llm', 'llm/main.json'),
  step('templating'),
];

/** Every message emits `ask`; the opening does not. */
export function llmDocuments(
  tasks: object[],
  httpCalls: object[] = [],
  agent: object = {},
): Record<string, unknown> {
  const hasInput = { type: 'dynamicvaluematcher', configs: { valuePath: 'memory.current.input' } };
  return {
    'agents/main.json': { workflows: ['workflows/main.json'], ...agent },
    'rules/main.json': {
      behaviorGroups: [{ behaviorRules: [{ name: 'Ask', actions: ['ask'], conditions: [hasInput] }] }],
    },
    'http/main.json': { targetServerUrl: 'https://shop.example.com', httpCalls },
    'llm/main.json': { tasks },
  };
}

/** The last move repeats. Any other request is answered by `answer`. */
export async function talkToModel(
  documents: Record<string, unknown>,
  moves: readonly Move[],
  { answer, world }: { answer?: (call: HttpCall) => HttpOutcome; world?: Partial<World> } = {},
): Promise<LlmTalk> {
  const asked: Asking[] = [];
  const sent: string[] = [];
  function send(call: HttpCall): Promise<HttpOutcome> {
    const { asks, shown } = call;
    if (asks)
      return Promise.resolve(
        outcomeOf(moves[Math.min(asked.push(asks), moves.length) - 1] ?? '', asked.length),
      );
    sent.push(`${shown.method} ${shown.url.replace('https://shop.example.com', '')}`);
    return Promise.resolve(answer?.(call) ?? jsonReply({ ok: true }));
  }
  return { ...(await talkTo(LLM_STEPS, documents, { world: { send, ...world } })), asked, sent };
}

function outcomeOf(move: Move, round: number): HttpOutcome {
  if (typeof move === 'object' && 'kind' in move) return move;
  const { text = null, calls = [] } = typeof move === 'string' ? { text: move } : move;
  const toolCalls = calls.map(([name, input = {}, id], at) => ({
    id: id ?? `c${round}.${at + 1}`,
    type: 'function',
    function: { name, arguments: JSON.stringify(input) },
  }));
  const message = { role: 'assistant', content: text, tool_calls: toolCalls };
  const usage = { prompt_tokens: 100, completion_tokens: 10 };
  return jsonReply({ choices: [{ index: 0, message, finish_reason: 'stop' }], usage });
}

export function eventsOf<Kind extends TraceEvent['kind']>(
  { events }: Pick<Played, 'events'>,
  kind: Kind,
): Extract<TraceEvent, { kind: Kind }>[] {
  return events.filter((event): event is Extract<TraceEvent, { kind: Kind }> => event.kind === kind);
}

/** A prompt's messages as `role: text`. */
export function linesOf(asking: Asking | undefined): string[] {
  return asking?.prompt.messages.map(({ role, text }) => `${role}: ${text}`) ?? [];
}
