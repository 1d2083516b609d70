// How a test's words are compared with what happened.
import { limitRegex } from '#main/conversations/regex-limit';
import { headerValue } from '#main/engine/http/headers';
import type { HttpRequest } from '#shared/conversation/http';
import type { ToolCall } from '#shared/conversation/model';
import { LIMITS } from '#shared/limits';
import { messageOf, Refusal } from '#shared/problems/refusal';
import type { RequestPattern, ToolPattern } from '#shared/testing/test-file';
import { printValue } from '#shared/values/print';
import { readValue } from '#shared/values/read-json';
import { isList, isMap, isNumber, toNumber, toValue, type Value } from '#shared/values/value';
import { argumentsOf } from './tool-calls';

const REGEX = /^\/(.+)\/([imsu]*)$/s;

export function matchesPart(pattern: string, text: string): boolean {
  return text.includes(pattern) || asSeen(text).includes(asSeen(pattern)) || matchesRegex(pattern, text);
}

export function matchesWhole(pattern: string, text: string): boolean {
  return asSeen(pattern) === asSeen(text) || matchesRegex(pattern, text);
}

/** A test must not fail on two texts that look the same. */
function asSeen(text: string): string {
  return text.normalize().replace(/[\u00a0\u202f]/g, ' ');
}

/** `2` fits the text "2" and the decimal 2.0, since YAML hardly shows the difference. An object may have more fields. */
export function matchesValue(wanted: Value, found: Value | undefined = null): boolean {
  if (wanted === null || found === null) return wanted === found;
  if (isMap(wanted))
    return isMap(found) && [...wanted].every(([key, item]) => matchesValue(item, found.get(key)));
  if (isList(wanted)) {
    return (
      isList(found) &&
      found.length === wanted.length &&
      wanted.every((item, at) => matchesValue(item, found[at]))
    );
  }
  return (
    (isNumber(wanted) && isNumber(found) && toNumber(wanted) === toNumber(found)) ||
    matchesWhole(printValue(wanted), printValue(found))
  );
}

export function matchesRequest(
  { method, url = '', headers = {}, body }: RequestPattern,
  request: HttpRequest,
): boolean {
  const sent = request.body ?? '';
  return (
    (method === undefined || method.toUpperCase() === request.method) &&
    matchesPart(url, request.url) &&
    Object.entries(headers).every(([name, part]) => {
      const value = headerValue(request.headers, name);
      return value !== undefined && matchesPart(printValue(toValue(part)), value);
    }) &&
    (body === undefined ||
      (typeof body === 'string'
        ? matchesPart(body, sent)
        : matchesValue(toValue(body), readValue(sent).value)))
  );
}

export function matchesToolCall(pattern: ToolPattern, call: ToolCall): boolean {
  const { name, arguments: wanted = {} } = typeof pattern === 'string' ? { name: pattern } : pattern;
  return matchesWhole(name, call.name) && matchesValue(toValue(wanted), argumentsOf(call.arguments));
}

function matchesRegex(pattern: string, text: string): boolean {
  const [, source, flags] = REGEX.exec(pattern) ?? [];
  if (source === undefined) return false;
  let regex: RegExp;
  try {
    regex = new RegExp(source, flags);
  } catch (error) {
    throw new Refusal(
      'invalid',
      `${messageOf(error)}. Mend it, or leave out the slashes to look for plain text.`,
    );
  }
  const outcome = limitRegex(() => regex.test(text));
  if (outcome) return outcome.result;
  throw new Refusal('invalid', `${pattern} took longer than the limit of ${LIMITS.regexMs} ms. Simplify it.`);
}
