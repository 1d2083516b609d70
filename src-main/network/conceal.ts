// A server may repeat a secret that it was sent: in an error, an echo or a redirect. Replies are
// logged, traced and stored, so the reference is put back before a reply leaves the network.
import { encodeQueryPart } from '#main/engine/http/percent-encoding';
import type { UsedSecret } from '#main/engine/world';
import type { HttpReply } from '#shared/conversation/http';
import { printValue } from '#shared/values/print';
import { readValue } from '#shared/values/read-json';
import { areEqual, isList, isMap, isNumber, type Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';

/** A shorter value turns up in replies by chance, and replacing it there would change what the bot does. */
const DISTINCT_LENGTH = 8;

type Conceal = (text: string) => string;

/** The reply as the bot gets it. A redirect can lose every secret, since the engine puts them back. */
export function concealFromBot(reply: HttpReply, secrets: readonly UsedSecret[]): HttpReply {
  const distinct = secrets.filter(({ value }) => value.length >= DISTINCT_LENGTH);
  return concealReply(reply, concealer(distinct), concealer(secrets));
}

export function concealFromLog(reply: HttpReply, secrets: readonly UsedSecret[]): HttpReply {
  const conceal = concealer(secrets);
  return concealReply(reply, conceal, conceal);
}

export function concealText(text: string, secrets: readonly UsedSecret[]): string {
  return concealer(secrets)?.(text) ?? text;
}

export function concealInBody(body: string, secrets: readonly UsedSecret[]): string {
  const conceal = concealer(secrets);
  return conceal ? concealBody(body, conceal) : body;
}

function concealReply(reply: HttpReply, conceal?: Conceal, concealLocation?: Conceal): HttpReply {
  return {
    ...reply,
    headers: reply.headers.map(([name, value]) => [
      name,
      (/^location$/i.test(name) ? concealLocation : conceal)?.(value) ?? value,
    ]),
    body: conceal ? concealBody(reply.body, conceal) : reply.body,
  };
}

/** Undefined if there is nothing to conceal. */
function concealer(secrets: readonly UsedSecret[]): Conceal | undefined {
  const references = new Map(
    secrets.flatMap(({ value, reference }) => spellings(value).map((spelling) => [spelling, reference])),
  );
  if (references.size === 0) return undefined;
  const longestFirst = [...references.keys()].sort((left, right) => right.length - left.length);

  function concealFrom(text: string, at: number): string {
    const spelling = longestFirst[at];
    if (spelling === undefined) return text;
    // What lies between the finds is searched alone, so that no reference is taken for a shorter secret.
    return splitAt(text, spelling)
      .map((between) => concealFrom(between, at + 1))
      .join(references.get(spelling));
  }
  return (text) => concealFrom(text, 0);
}

/** A short secret counts only as a whole word. */
function splitAt(text: string, spelling: string): string[] {
  if (spelling.length >= DISTINCT_LENGTH) return text.split(spelling);
  const literal = spelling.replace(/[^\w]/g, '\\$&');
  return text.split(new RegExp(`(?<![A-Za-z0-9])${literal}(?![A-Za-z0-9])`));
}

function spellings(value: string): string[] {
  if (value === '') return [];
  const encoded = encodeQueryPart(value);
  return [
    value,
    JSON.stringify(value).slice(1, -1),
    encoded,
    encoded.replaceAll('%20', '+'),
    encoded.replace(/%../g, (escape) => escape.toLowerCase()),
  ];
}

/** JSON is searched value by value, which sees through its escapes and keeps it valid. */
function concealBody(body: string, conceal: Conceal): string {
  const { value, fault } = readValue(body);
  if (fault) return conceal(body);
  const concealed = concealValue(value, conceal);
  return areEqual(value, concealed) ? body : writeJson(concealed);
}

function concealValue(value: Value, conceal: Conceal): Value {
  if (isList(value)) return value.map((item) => concealValue(item, conceal));
  if (isMap(value))
    return new Map([...value].map(([key, item]) => [conceal(key), concealValue(item, conceal)]));
  if (typeof value !== 'string' && !isNumber(value)) return value;
  const text = printValue(value);
  const concealed = conceal(text);
  return concealed === text ? value : concealed;
}
