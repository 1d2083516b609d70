// A server may repeat a secret that it was sent: in an error, an echo or a redirect. Replies are
// logged, traced and stored, so the reference is put back before a reply leaves the network.
import type { UsedSecret } from '#main/engine/world';
import type { HttpReply } from '#shared/conversation/http';
import { printValue } from '#shared/values/print';
import { readValue } from '#shared/values/read-json';
import { areEqual, isList, isMap, isNumber, type Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { DISTINCT_LENGTH, patternsOf } from './secret-pattern';

type Conceal = (text: string) => string;

/** What each host has been sent, since it may repeat that in the reply to any later request. */
export class SentSecrets {
  readonly #byHost = new Map<string, Map<string, UsedSecret>>();

  /** Gives those to conceal in the reply: the request's own, and the distinct ones of earlier requests. */
  add(host: string, secrets: readonly UsedSecret[]): UsedSecret[] {
    const sent = this.#byHost.get(host) ?? new Map<string, UsedSecret>();
    for (const { reference } of secrets) sent.delete(reference);
    const all = [...secrets, ...sent.values()];
    for (const secret of secrets.filter(isDistinct)) sent.set(secret.reference, secret);
    if (sent.size > 0) this.#byHost.set(host, sent);
    return all;
  }
}

/** The reply as the bot gets it. A redirect can lose each of the request's `own`, since the engine puts them back. */
export function concealFromBot(reply: HttpReply, secrets: readonly UsedSecret[], own = secrets): HttpReply {
  return concealReply(reply, concealer(secrets.filter(isDistinct)), concealer(own));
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

function isDistinct({ value }: UsedSecret): boolean {
  return value.length >= DISTINCT_LENGTH;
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
  const longestFirst = secrets
    .flatMap(withCore)
    .filter(({ value }) => value !== '')
    .sort((left, right) => right.value.length - left.value.length)
    .flatMap(({ value, reference }) => patternsOf(value).map((pattern) => ({ pattern, reference })));
  if (longestFirst.length === 0) return undefined;

  function concealFrom(text: string, at: number): string {
    const sought = longestFirst[at];
    if (!sought) return text;
    // What lies between the finds is searched alone, so that no reference is taken for a shorter secret.
    return text
      .split(sought.pattern)
      .map((between) => concealFrom(between, at + 1))
      .join(sought.reference);
  }
  return (text) => concealFrom(text, 0);
}

/** A server that names a bad token leaves out the scheme, and any space around it. */
function withCore(secret: UsedSecret): UsedSecret[] {
  const value = secret.value.trim().replace(/^(Bearer|Basic|Token) +/i, '');
  return value === secret.value || value.length < DISTINCT_LENGTH ? [secret] : [secret, { ...secret, value }];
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
