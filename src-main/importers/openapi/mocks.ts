import { fieldsOf, isJsonType, type Description, type Fields } from './description';
import type { Operation } from './operations';
import { fillPath, type WrittenCall } from './request';
import { exampleOf } from './schemas';

/** An entry of `routes`, as it is written to the file. */
export interface WrittenRoute {
  readonly scenario?: string;
  readonly method: string;
  readonly url: string;
  readonly status: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: unknown;
}

type Reply = Pick<WrittenRoute, 'status' | 'headers' | 'body'> & { readonly title?: string };

/** The first example of a success answers. Each other one is a scenario, named after itself or its status. */
export function routesFor(
  api: Description,
  operation: Operation,
  baseUrl: string,
  { request }: WrittenCall,
): WrittenRoute[] {
  const path = baseUrl + fillPath(operation.path, () => '*');
  // A plain * at the end would answer for every longer path too.
  const url = request.queryParams || request.path.includes('?') ? `${path}?*` : path;
  const responses = Object.entries(fieldsOf(operation.fields.responses));
  const replies = responses.flatMap(([code, response]) => {
    const status =
      code === 'default' ? (responses.length === 1 ? 200 : 500) : Number(code.replace(/x/gi, '0'));
    return status >= 200 && status < 600 ? repliesOf(api, status, api.resolve(response)) : [];
  });
  const usual = replies.find(({ status }) => status < 300);
  return replies.map((reply) => {
    const { title, ...answer } = reply;
    const isFirst = replies.find(({ status }) => status === reply.status) === reply;
    const scenario = isFirst ? `status ${reply.status}` : title;
    return { ...(reply !== usual && { scenario }), method: request.method, url, ...answer };
  });
}

/** The first route that fits answers, and `/pets/*` fits `/pets/mine` too. */
export function bySpecificity(one: { readonly url: string }, other: { readonly url: string }): number {
  const fixedIn = (url: string): number => url.replace(/\?\*$|\*/g, '').length;
  return fixedIn(other.url) - fixedIn(one.url);
}

function repliesOf(api: Description, status: number, response: Fields): Reply[] {
  const types = Object.keys(fieldsOf(response.content));
  const mediaType = types.find(isJsonType) ?? types[0];
  if (mediaType === undefined) return status === 204 ? [{ status }] : [];
  const { example, examples, schema } = fieldsOf(fieldsOf(response.content)[mediaType]);
  const titled = Object.entries(fieldsOf(examples))
    .map(([title, one]) => ({ title, body: api.resolve(one).value }))
    .filter(({ body }) => body !== undefined);
  const found = titled.length > 0 ? titled : [{ body: example ?? exampleOf(api, schema) }];
  return found.flatMap(({ body, ...title }): Reply[] => {
    const isText = typeof body === 'string';
    if (body === undefined || !(isText || isJsonType(mediaType))) return [];
    const contentType = mediaType.replace('*/*', 'application/json');
    const isImplied = contentType === (isText ? 'text/plain' : 'application/json');
    return [{ ...title, status, ...(!isImplied && { headers: { 'Content-Type': contentType } }), body }];
  });
}
