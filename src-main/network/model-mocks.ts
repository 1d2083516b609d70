// A mock model: on this input, say this or call that tool.
import { plainReply } from '#main/engine/llm/models/plain-reply';
import type { HttpReply } from '#shared/conversation/http';
import type { Asking, ModelReply } from '#shared/conversation/model';
import type { Document } from '#shared/documents/kinds';
import type { ModelMock } from '#shared/documents/model-mocks';
import { readValue } from '#shared/values/read-json';
import { toMap, toValue, type Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { mockReply } from './mock-reply';
import { inNameOrder } from './mocks';
import { situationOf, type Situation } from './situation';
import { mockTemplates } from './templated-reply';
import { matchesWildcards } from './url-pattern';

const CHARACTERS_PER_TOKEN = 4;

export interface ListedModelMock {
  readonly file: string;
  /** Its place in the file's `models`. */
  readonly position: number;
  readonly mock: ModelMock;
}

export interface ModelMockAnswer extends ListedModelMock {
  /** Refuses a faulty template. */
  reply(): HttpReply;
}

type Move = 'call' | 'say';

export function listModelMocks(documents: readonly Document<'mocks'>[]): ListedModelMock[] {
  return inNameOrder(documents).flatMap(({ file, content }) =>
    (content.models ?? []).map((mock, position) => ({ file, position, mock })),
  );
}

export function findModelMock(
  documents: readonly Document<'mocks'>[],
  asking: Asking,
  scenario: string | undefined,
): ModelMockAnswer | undefined {
  const mocks = listModelMocks(documents);
  const situation = situationOf(asking);
  const chosen = scenario ? mocks.filter(({ mock }) => mock.scenario === scenario) : [];
  for (const listed of [...chosen, ...mocks.filter(({ mock }) => !mock.scenario)]) {
    const move = moveOf(listed.mock, situation);
    if (move) return { ...listed, reply: () => replyOf(listed.mock, move, situation, asking) };
  }
  return undefined;
}

/** The mock that answers this message whatever else the prompt holds. */
export function firstToAnswer(
  documents: readonly Document<'mocks'>[],
  input: string,
): ListedModelMock | undefined {
  const situation = { model: '', system: '', previous: '', input, results: [] };
  return listModelMocks(documents).find(({ mock }) => !mock.scenario && moveOf(mock, situation));
}

/** Undefined if the mock has nothing to do here. */
function moveOf(mock: ModelMock, situation: Situation): Move | undefined {
  const { results } = situation;
  const parts = ['model', 'system', 'previous', 'input'] as const;
  if (!parts.every((part) => fits(mock[part], situation[part]))) return undefined;

  const { call = [], after, result } = mock;
  const isAnswered = call.length > 0 && call.every(({ tool }) => results.some(({ name }) => name === tool));
  const hasReply = mock.say !== undefined;
  if (isAnswered && hasReply) return 'say';
  if (after !== undefined || result !== undefined) {
    if (!results.some(({ name, text }) => fits(after, name) && fits(result, text))) return undefined;
  } else if (call.length > 0 && results.length > 0) {
    return undefined;
  }
  return call.length > 0 ? 'call' : 'say';
}

function fits(pattern: string | undefined, text: string): boolean {
  return pattern === undefined || matchesWildcards(pattern.trim().toLowerCase(), text.trim().toLowerCase());
}

function replyOf(mock: ModelMock, move: Move, situation: Situation, { prompt }: Asking): HttpReply {
  const { render, fill } = mock.template ? templatesOn(situation) : LITERALLY;
  if (mock.status !== undefined) {
    const body = { error: { message: render(mock.say ?? 'The mock model fails.') } };
    return mockReply({ status: mock.status, headers: {}, body }, 'POST');
  }

  const text = move === 'say' ? render(mock.say ?? '') : '';
  const toolCalls = (move === 'call' ? (mock.call ?? []) : []).map(({ tool, arguments: values }) => ({
    id: '',
    name: tool,
    arguments: writeJson(fill(toValue(values))),
  }));
  const usage: ModelReply['usage'] = {
    inputTokens: mock.tokens?.input ?? tokensIn(prompt.messages.map((message) => message.text)),
    outputTokens: mock.tokens?.output ?? tokensIn([text, ...toolCalls.map((call) => call.arguments)]),
  };
  const finishReason = move === 'call' ? 'TOOL_EXECUTION' : (mock.finish ?? 'STOP');
  return plainReply({ text, toolCalls, finishReason, usage });
}

const LITERALLY: ReturnType<typeof mockTemplates> = { render: (text) => text, fill: (value) => value };

function templatesOn({ input, results }: Situation): ReturnType<typeof mockTemplates> {
  const read = (text: string): Value => readValue(text).value ?? text;
  const byTool = new Map(results.map(({ name, text }) => [name, read(text)]));
  return mockTemplates(toMap({ input, result: read(results.at(-1)?.text ?? ''), results: byTool }), 0);
}

function tokensIn(texts: readonly string[]): number {
  return Math.ceil(texts.reduce((sum, text) => sum + text.length, 0) / CHARACTERS_PER_TOKEN);
}
