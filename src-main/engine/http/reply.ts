import type { HttpHeaders, HttpReply } from '#shared/conversation/http';
import { inside } from '#shared/problems/source';
import type { LazyMap } from '#shared/values/lazy-map';
import { readValue } from '#shared/values/read-json';
import { toMap, type Value, type ValueMap } from '#shared/values/value';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import { headerValue } from './headers';
import { refreshRoot } from './render';
import { savedLimit, type Call } from './request';

const ERROR_LENGTH = 2000;
const CREDENTIAL_HEADER =
  /^(set-cookie2?|www-authenticate|proxy-authenticate|(proxy-)?(authorization|authentication-info))$/i;

/** Saved headers, as they are in their own turn. The end of the turn makes a plain Map of it. */
class CaseBlindMap extends Map<string, Value> {
  override get(name: string): Value | undefined {
    return super.get(this.#spelling(name));
  }

  override has(name: string): boolean {
    return super.has(this.#spelling(name));
  }

  override set(name: string, value: Value): this {
    return super.set(this.#spelling(name), value);
  }

  #spelling(name: string): string {
    const wanted = name.toLowerCase();
    return [...this.keys()].find((key) => key.toLowerCase() === wanted) ?? name;
  }
}

/** Writes `memory.current.httpCalls.NAME`. */
export function remember(turn: Turn, name: string, value: Value, data: LazyMap): void {
  turn.setRecord(`httpCalls:${name}`, value instanceof CaseBlindMap ? new Map(value) : value);
  turn.setField('httpCalls', new Map(turn.current.fields.httpCalls).set(name, value));
  refreshRoot(turn, data, 'memory');
}

export function isSuccess({ status }: HttpReply): boolean {
  return status >= 200 && status < 300;
}

/** Saves what the call asks for, in memory and as bare names. Gives its result, in the order that a model reads. */
export function saveReply(turn: Turn, call: Call, reply: HttpReply, data: LazyMap): ValueMap {
  const { saveResponse, responseObjectName, responseHeaderObjectName } = call;
  const httpCode = reply.status;
  const error = isSuccess(reply) ? undefined : reply.body.slice(0, ERROR_LENGTH);

  function save(name: string, value: Value, field: keyof Call): Value {
    remember(turn, name, value, data);
    data.set(name, value);
    turn.note({ kind: 'http-saved', source: inside(call.source, field), name, value });
    return value;
  }

  if (saveResponse && error !== undefined) {
    const name = responseObjectName ?? 'null';
    if (error.trim() !== '') save(`${name}Error`, error, 'saveResponse');
    save(`${name}HttpCode`, reply.status, 'saveResponse');
  }
  const headers = responseHeaderObjectName
    ? save(responseHeaderObjectName, savedHeaders(reply.headers), 'responseHeaderObjectName')
    : undefined;
  if (error !== undefined)
    return toMap({ httpCode, body: error.trim() ? error : `HTTP ${httpCode}`, headers });
  if (!saveResponse) return toMap({ httpCode, headers });

  if (responseObjectName === undefined) {
    const fault = 'This call saves its reply under no name, which makes the server lose the turn.';
    throw new TurnFailure(`${fault} Add "responseObjectName".`, inside(call.source, 'saveResponse'));
  }
  const body = save(responseObjectName, readBody(turn, call, reply), 'responseObjectName');
  return toMap({ body, httpCode, headers });
}

function savedHeaders(headers: HttpHeaders): ValueMap {
  const saved = new CaseBlindMap();
  const kept = headers.filter(([name]) => !CREDENTIAL_HEADER.test(name));
  kept.sort(([left], [right]) => compare(left.toLowerCase(), right.toLowerCase()));
  for (const [name, value] of kept) saved.set(name, value);
  return saved;
}

function compare(left: string, right: string): number {
  return Number(left > right) - Number(left < right);
}

function readBody(turn: Turn, call: Call, { headers, body }: HttpReply): Value {
  const warn = (message: string): void => turn.warn(call.source, message);
  const contentType = headerValue(headers, 'Content-Type') ?? '';
  const text = body.slice(0, savedLimit(call));

  if (text.length < body.length) {
    warn(
      `The reply was cut from ${body.length} characters to ${text.length}. Raise "maxResponseSizeInBytes".`,
    );
  }
  const charset = /charset="?([\w-]+)/i.exec(contentType)?.[1];
  if (charset && !/^utf-?8$/i.test(charset) && /[\uFFFD\0]/.test(text)) {
    warn(
      `The reply is in ${charset}, but the server reads it as UTF-8, so letters were lost. Ask for UTF-8.`,
    );
  }

  const [type = ''] = contentType.split(';');
  if (type !== 'application/json') {
    if (/json/i.test(type))
      warn(`The reply stays text: the server reads only application/json, not "${type}".`);
    return text;
  }
  const { value, fault } = readValue(text, { ignoreRest: true });
  if (!fault) return value;
  if (text !== '') warn(`The reply stays text, as it is not valid JSON at character ${fault.offset + 1}.`);
  return text;
}
