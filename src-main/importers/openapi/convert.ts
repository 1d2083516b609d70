// Operations of an OpenAPI document as HTTP calls, and its examples as mocks. It reads and writes nothing.
import type { ApiOperation } from '#shared/contract/importing';
import { Refusal } from '#shared/problems/refusal';
import { fieldsOf, listOf, readDescription, textOf, type Description } from './description';
import { bySpecificity, routesFor, type WrittenRoute } from './mocks';
import { chooseOperations, operationsOf, type Operation } from './operations';
import { callFor, type WrittenCall } from './request';
import { credentialsOf } from './security';

export interface ConversionOptions {
  /** Of the document, for messages. */
  readonly name?: string;
  /** Names, `operationId`s or such as `GET /pets`. Without any, all. */
  readonly operations?: readonly string[];
  /** In place of the document's servers. */
  readonly baseUrl?: string;
  /** The template of an Authorization header, in place of the document's security schemes. */
  readonly authorization?: string;
}

export interface ConvertedApi {
  readonly title: string;
  /** The content of a file in `http/`. */
  readonly http: { readonly targetServerUrl: string; readonly httpCalls: readonly WrittenCall[] };
  /** The content of a file in `mocks/`. */
  readonly mocks: { readonly routes: readonly WrittenRoute[] };
  /** By name, what each secret that the calls refer to is to hold. */
  readonly secrets: ReadonlyMap<string, string>;
  /** What was left out or needs a decision, as sentences for the author. */
  readonly remarks: readonly string[];
}

const STAND_IN_SERVER = 'https://api.example.com';
const ABSOLUTE = /^https?:\/\/[^/]/i;
const UNNAMED = 'The document';

export function listOperations(text: string, name = UNNAMED): ApiOperation[] {
  const operations = operationsOf(readDescription(text, name));
  return operations.map(({ name, method, path, summary }) => ({ name, method, path, summary }));
}

/** `text` is OpenAPI 3.0 or 3.1, as JSON or YAML. Refuses if no call comes of it. */
export function convertOpenApi(text: string, options: ConversionOptions = {}): ConvertedApi {
  const { name = UNNAMED, operations: wishes = [], authorization } = options;
  const api = readDescription(text, name);
  const all = operationsOf(api);
  if (all.length === 0) throw new Refusal('invalid', `${name} has no operations under "paths".`);
  const title = textOf(fieldsOf(api.root.info).title);
  const remarks: string[] = [];
  const targetServerUrl = serverOf(api, options.baseUrl, remarks);
  const httpCalls: WrittenCall[] = [];
  const routes: WrittenRoute[] = [];
  const secrets = new Map<string, string>();

  for (const operation of wishes.length > 0 ? chooseOperations(all, wishes) : all) {
    const credentials = authorization ? [] : credentialsOf(api, operation, title.toLowerCase());
    const given =
      authorization && ({ place: 'header', key: 'Authorization', template: authorization } as const);
    const ownServer = options.baseUrl ? '' : urlOf(operation.server);
    const origin = ABSOLUTE.test(ownServer) ? ownServer : '';
    const outcome = callFor(api, operation, origin, given ? [given] : (credentials ?? []));
    if ('reason' in outcome) {
      remarks.push(`${labelOf(operation)} was left out: ${outcome.reason}.`);
      continue;
    }
    httpCalls.push(outcome.call);
    routes.push(...routesFor(api, operation, origin || targetServerUrl, outcome.call));
    for (const { secret, holds } of credentials ?? []) secrets.set(secret, holds);
    const missing = [...outcome.leftOut, ...(credentials ? [] : ['its kind of authentication'])];
    if (missing.length > 0)
      remarks.push(
        `${labelOf(operation)} goes without ${missing.join(' and ')}. Add what it needs to the call.`,
      );
  }

  for (const reference of api.unresolved)
    remarks.push(`The reference ${reference} was not followed: it leads to nothing within the document.`);
  if (httpCalls.length === 0) throw new Refusal('invalid', `${name} gives no call. ${remarks.join(' ')}`);
  const mocks = { routes: routes.sort(bySpecificity) };
  return { title, http: { targetServerUrl, httpCalls }, mocks, secrets, remarks };
}

function labelOf({ method, path }: Operation): string {
  return `${method} ${path}`;
}

function serverOf(api: Description, baseUrl: string | undefined, remarks: string[]): string {
  if (baseUrl) {
    if (ABSOLUTE.test(baseUrl)) return urlOf({ url: baseUrl });
    throw new Refusal('invalid', `"${baseUrl}" is no base URL. Write it like ${STAND_IN_SERVER}/v1.`);
  }
  const urls = listOf(api.root.servers).map(urlOf);
  const stated = urls.find((url) => ABSOLUTE.test(url));
  if (stated) return stated;
  const standIn = STAND_IN_SERVER + (urls.find((url) => url.startsWith('/')) ?? '');
  remarks.push(`The document names no host, so ${standIn} stands in. Replace it in the calls and the mocks.`);
  return standIn;
}

function urlOf(server: unknown): string {
  const { url, variables } = fieldsOf(server);
  const defaultOf = (_: string, key: string): string =>
    textOf(fieldsOf(fieldsOf(variables)[key]).default) || key;
  const filled = textOf(url)
    .replace(/\{([^{}]+)\}/g, defaultOf)
    .replace(/^\/\//, 'https://');
  // It becomes part of a template, where a brace would open a tag.
  return filled.replace(/\/$/, '').replace(/[{} ]/g, encodeURIComponent);
}
