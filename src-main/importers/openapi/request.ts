import { HTTP_METHODS } from '#shared/documents/http';
import { bodyOf, encodeKey, isGiven } from './body';
import { fieldsOf, textOf, type Description, type Fields } from './description';
import { collectInputs, type Input, type Inputs } from './inputs';
import type { Operation } from './operations';
import type { Credential } from './security';

/** An entry of `httpCalls`, as it is written to the file. */
export interface WrittenCall {
  readonly name: string;
  readonly description: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly actions: readonly string[];
  readonly saveResponse: true;
  readonly responseObjectName: string;
  readonly request: {
    readonly method: string;
    readonly path: string;
    readonly queryParams?: Readonly<Record<string, string>>;
    readonly headers?: Readonly<Record<string, string>>;
    readonly contentType?: string;
    readonly body?: string;
  };
}

type Sent = Pick<Credential, 'place' | 'key' | 'template'>;

/** OpenAPI says that parameters of these names are to be ignored. */
const DESCRIBED_ELSEWHERE = /^(accept|content-type|authorization)$/i;
const PLACEHOLDER = /\{([^{}]+)\}/;

/** Gives a reason instead if the server cannot make this call. `origin` is empty for the file's own server. */
export function callFor(
  api: Description,
  operation: Operation,
  origin: string,
  credentials: readonly Sent[],
): { call: WrittenCall; leftOut: string[] } | { reason: string } {
  const { name, method, fields } = operation;
  if (!HTTP_METHODS.includes(method)) return { reason: `the server cannot send ${method}` };
  const inputs = collectInputs(api);
  const path = origin + pathOf(operation, inputs);
  const { sent, conditional, leftOut } = placeParameters(operation, inputs, credentials);

  const requestBody = api.resolve(fields.requestBody);
  const body = bodyOf(api, requestBody, inputs);
  const mediaTypes = Object.keys(fieldsOf(requestBody.content)).join(' or ');
  if (!body && mediaTypes) return { reason: `the server cannot send a body of ${mediaTypes}` };

  const at = (place: Sent['place']): [string, string][] =>
    sent.filter((one) => one.place === place).map(({ key, template }) => [key, template]);
  const cookies = at('cookie').map(([key, template]) => `${encodeKey(key)}=${template}`);
  const headers = cookies.length > 0 ? [...at('header'), ['Cookie', cookies.join('; ')]] : at('header');
  const request = {
    method,
    path: conditional ? `${path}?${conditional}` : path,
    ...(at('query').length > 0 && { queryParams: Object.fromEntries(at('query')) }),
    ...(headers.length > 0 && { headers: Object.fromEntries(headers) as Record<string, string> }),
    ...body,
  };
  const description = [...new Set([textOf(fields.summary), textOf(fields.description)])].filter(Boolean);
  const call = {
    name,
    description: description.join('\n') || `${method} ${operation.path}`,
    parameters: inputs.descriptions,
    actions: [name],
    saveResponse: true,
    responseObjectName: name,
    request,
  } as const;
  return { call, leftOut };
}

/** The text around the placeholders of a path as a URL has it, and what `fill` gives for each of them. */
export function fillPath(path: string, fill: (key: string) => string): string {
  const encode = (text: string): string =>
    text.replace(/[^\w\-.~!$&'()+,;=:@/%]+|%(?![\da-f]{2})/giu, (run) =>
      encodeKey(run).replaceAll('+', '%20'),
    );
  return path
    .split(PLACEHOLDER)
    .map((part, at) => (at % 2 === 0 ? encode(part) : fill(part)))
    .join('');
}

/** The server percent-encodes the values. */
function pathOf({ path, parameters }: Operation, inputs: Inputs): string {
  const names = new Map<string, string>();
  return fillPath(path, (key) => {
    const declared = parameters.find((one) => one.in === 'path' && one.name === key);
    if (!names.has(key)) names.set(key, inputs.add({ ...declared, name: key, required: true }).name);
    return `{${names.get(key)}}`;
  });
}

/** `queryParams` and `headers` are sent even when empty, so only the path can hold what may be absent. */
function placeParameters(
  { parameters }: Operation,
  inputs: Inputs,
  credentials: readonly Sent[],
): { sent: Sent[]; conditional: string; leftOut: string[] } {
  const sent = [...credentials];
  const leftOut: string[] = [];
  let conditional = '';
  for (const parameter of parameters) {
    const { in: place, required } = parameter;
    const key = textOf(parameter.name);
    if (place !== 'query' && place !== 'header' && place !== 'cookie') continue;
    if (credentials.some((one) => one.place === place && one.key.toLowerCase() === key.toLowerCase()))
      continue;
    if (place === 'header' && DESCRIBED_ELSEWHERE.test(key)) continue;
    if ((place !== 'query' && required !== true) || parameter.style === 'deepObject') {
      leftOut.push(`the ${place} parameter "${key}"`);
      continue;
    }
    const input = inputs.add(parameter);
    if (place === 'query' && (!input.isRequired || isRepeated(parameter, input)))
      conditional += queryPart(parameter, input);
    else sent.push({ place, key, template: `{${input.name}}` });
  }
  return { sent, conditional, leftOut };
}

function isRepeated({ explode, style = 'form' }: Fields, { type }: Input): boolean {
  return type === 'array' && Boolean(explode ?? style === 'form');
}

function queryPart(parameter: Fields, input: Input): string {
  const key = encodeKey(input.key);
  // The value is percent-encoded before the template sees it, and so are its commas.
  const pairs = isRepeated(parameter, input)
    ? `{#for it in ${input.name}.split('%2C(%20)*')}${key}={it}&{/for}`
    : `${key}={${input.name}}&`;
  return input.isRequired ? pairs : `{#if ${isGiven(input)}}${pairs}{/if}`;
}
