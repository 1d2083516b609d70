// Turns a real exchange into a route that answers the same request, with every secret taken out.
import { percentDecode } from '#main/engine/http/percent-encoding';
import type { UsedSecret } from '#main/engine/world';
import type { Project } from '#main/project/project';
import { readSecretName, type Secrets } from '#main/settings/secrets';
import type { HttpHeaders, HttpReply, HttpRequest } from '#shared/conversation/http';
import type { Asking } from '#shared/conversation/model';
import type { Source } from '#shared/problems/source';
import { readValue } from '#shared/values/read-json';
import { isList, isMap, type Value } from '#shared/values/value';
import { addModelMock, addRoute, type NewRoute } from './add-mock';
import { concealFromBot, concealFromLog, concealInBody, concealText } from './conceal';
import { maskText, maskValue, namesCredential, type Mask } from './credentials';
import { withoutMcpId } from './mcp-messages';
import { recordedModelMock } from './record-model';

const REDACTED = 'REDACTED';
/** They describe one transfer, and would be wrong for the next. */
const PASSING_HEADER = /^(date|age|connection|keep-alive|transfer-encoding|content-(length|encoding))$/i;
const REFERENCE = /^(\w+ )?\$\{[^}]*\}$/;

/** `request` is as it is shown. */
export async function recordMock(
  project: Project,
  secrets: Secrets,
  request: HttpRequest,
  reply: HttpReply,
  asks?: Asking,
): Promise<Source> {
  const stored = secrets.names.flatMap((name) => {
    const value = secrets.get(readSecretName(name));
    return value === undefined ? [] : [{ reference: `\${vault:${name}}`, value }];
  });
  if (asks) return addModelMock(project, await recordedModelMock(asks, reply, stored));
  return addRoute(project, recordedRoute(withoutMcpId(request), reply, stored), request);
}

function recordedRoute(request: HttpRequest, reply: HttpReply, stored: readonly UsedSecret[]): NewRoute {
  // What the request or a header carries as a credential may come back in the body under any name.
  const carried = credentialsIn([...request.headers, ...reply.headers]);
  const wildcard: Mask = (credential) => {
    if (REFERENCE.test(credential)) return credential;
    carried.push(credential, percentDecode(credential));
    return '*';
  };
  const asWildcards = stored.map(({ value }) => ({ value, reference: '*' }));
  const url = maskText(concealText(request.url.replaceAll('*', '%2A'), asWildcards), wildcard);
  const sent = concealInBody(request.body ?? '', asWildcards);
  const match = sent === '' ? undefined : { body: maskBody(sent, wildcard) };

  const { status, headers, body } = concealFromBot(
    concealFromLog(reply, stored),
    carried.map((value) => ({ value, reference: REDACTED })),
  );
  const redact: Mask = (credential) => (REFERENCE.test(credential) ? credential : REDACTED);
  return {
    method: request.method,
    url,
    match,
    status,
    headers: keptHeaders(headers, redact),
    body: body === '' ? undefined : maskBody(body, redact),
  };
}

/** JSON stays JSON, for the author to read and edit. */
function maskBody(body: string, mask: Mask): Value {
  const { value } = readValue(body);
  return isMap(value) || isList(value) ? maskValue(value, mask) : maskText(body, mask);
}

function credentialsIn(headers: HttpHeaders): string[] {
  return headers
    .filter(([name, value]) => namesCredential(name, 'transit') && !REFERENCE.test(value))
    .flatMap(([name, value]) => {
      if (!/cookie$/i.test(name)) return [value.replace(/^\w+ /, '')];
      const cookies = value.split(';', /^set-/i.test(name) ? 1 : undefined);
      return cookies.map((cookie) => cookie.slice(cookie.indexOf('=') + 1));
    });
}

/** Cookies go. Another credential keeps its header, since a bot may read its token from there. */
function keptHeaders(headers: HttpHeaders, redact: Mask): Map<string, string | string[]> {
  const kept = new Map<string, string | string[]>();
  for (const [name, value] of headers) {
    if (PASSING_HEADER.test(name) || /cookie/i.test(name)) continue;
    const masked = namesCredential(name, 'transit') ? redact(value) : maskText(value, redact);
    const earlier = kept.get(name);
    kept.set(name, earlier === undefined ? masked : [earlier, masked].flat());
  }
  return kept;
}
