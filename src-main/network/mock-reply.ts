import { headerValue } from '#main/engine/http/headers';
import type { HttpHeaders, HttpReply } from '#shared/conversation/http';
import type { MockReply } from '#shared/documents/mocks';
import { writeJson } from '#shared/values/write-json';

/** Takes the reply as it is written: templates, delays and faults are the network's to play. */
export function mockReply(
  { status, headers: written, body }: Pick<MockReply, 'status' | 'headers'> & { readonly body?: unknown },
  method: string,
): HttpReply {
  const headers: HttpHeaders = Object.entries(written).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, value] as const),
  );
  if (body === undefined) return { kind: 'reply', status, headers, body: '' };

  const [type, text] =
    typeof body === 'string' ? ['text/plain', body] : ['application/json', writeJson(body)];
  const hasType = headerValue(headers, 'Content-Type') !== undefined;
  return {
    kind: 'reply',
    status,
    headers: hasType ? headers : [['Content-Type', type], ...headers],
    body: method === 'HEAD' ? '' : text,
  };
}
