// A mock's templates run on the engine's own, with the request as their only data.
import { newRecording, replayWorld, type ServerValues } from '#main/conversations/recording';
import { percentDecode } from '#main/engine/http/percent-encoding';
import { renderTemplate } from '#main/engine/templates/render';
import { scratchTurn } from '#main/previews/scratch-turn';
import type { HttpReply, HttpRequest } from '#shared/conversation/http';
import type { MockReply } from '#shared/documents/mocks';
import { Refusal } from '#shared/problems/refusal';
import { isList, isMap, toMap, toValue, type Value, type ValueMap } from '#shared/values/value';
import { mockReply } from './mock-reply';
import { partsOf } from './request-parts';

const NOWHERE = { file: '', path: [] };
const NO_VALUES: ServerValues = {
  variables: new Map(),
  snippets: new Map(),
  skills: new Map(),
  deploymentEnvironment: '',
};

/** `shown` has references for secrets, so that no template can print one. Refuses a faulty template. */
export function templatedReply(
  { status, headers, body }: MockReply,
  shown: HttpRequest,
  seed: number,
): HttpReply {
  const { render, fill } = mockTemplates(toMap({ request: requestData(shown) }), seed);
  const rendered = Object.entries(headers).map(
    ([name, values]) => [name, [values].flat().map((value) => render(value))] as const,
  );
  const filled = typeof body === 'string' ? render(body) : body === undefined ? body : fill(toValue(body));
  return mockReply({ status, headers: Object.fromEntries(rendered), body: filled }, shown.method);
}

/** Both refuse a faulty template. */
export function mockTemplates(
  data: ValueMap,
  seed: number,
): { readonly render: (text: string) => string; readonly fill: (value: Value) => Value } {
  const turn = scratchTurn(undefined, replayWorld(newRecording(seed, NO_VALUES)));

  function render(text: string): string {
    turn.tracer.begin('mock', NOWHERE);
    const rendered = renderTemplate(turn, text, NOWHERE, data);
    if (!rendered.ok) throw new Refusal('invalid', rendered.error);
    return rendered.text;
  }

  /** Text by text, which keeps JSON valid. A text that is one expression becomes its value, of whatever type. */
  function fill(value: Value): Value {
    if (isList(value)) return value.map(fill);
    if (isMap(value)) return new Map([...value].map(([key, item]) => [key, fill(item)]));
    if (typeof value !== 'string') return value;
    const text = render(value);
    const whole = turn.tracer.trace.steps
      .at(-1)
      ?.events.flatMap((event) => (event.kind === 'template' ? event.lookups : []))
      .find(({ start, end }) => start === 1 && end === value.length - 1);
    return whole ? (whole.value ?? null) : text;
  }

  return { render, fill };
}

function requestData(request: HttpRequest): ValueMap {
  const { path, query, headers, text, json } = partsOf(request);
  return toMap({
    method: request.method,
    url: request.url,
    path,
    segments: path.split('/').filter(Boolean).map(percentDecode),
    query: new Map(query),
    headers: new Map(headers.map(([name, value]) => [name.toLowerCase(), value])),
    body: json ?? text,
  });
}
