// The template of a request's body. The server escapes nothing there, so each template does it itself.
import { fieldsOf, isJsonType, listOf, textOf, type Description, type Fields } from './description';
import type { Input, Inputs } from './inputs';
import { flatten } from './schemas';

export interface Body {
  readonly contentType: string;
  readonly body: string;
}

const FORM = 'application/x-www-form-urlencoded';

/** Templates have no URL encoder. These are the characters that a form would misread, the escape itself first. */
const FORM_ESCAPES = ['%', '&', '+', '=', ' ']
  .map((character) => `.replace('${character}', '${encodeURIComponent(character)}')`)
  .join('');

/** Undefined if the server can send none of its media types. */
export function bodyOf(api: Description, requestBody: Fields, inputs: Inputs): Body | undefined {
  const types = Object.keys(fieldsOf(requestBody.content));
  const mediaType =
    types.find(isJsonType) ??
    types.find((type) => type.startsWith(FORM)) ??
    types.find((type) => /^text\/|[/+]xml\b/.test(type));
  if (mediaType === undefined) return undefined;
  const { schema, example } = fieldsOf(fieldsOf(requestBody.content)[mediaType]);
  // The server adds the charset.
  const contentType = mediaType.replace('*/*', 'application/json').replace(/\s*;.*/, '');
  const fields = fieldsIn(api, schema);
  const whole = { name: 'payload', required: true, description: requestBody.description, schema, example };

  if (isJsonType(mediaType)) {
    const members = fields.map((field) => inputs.add(field, 'json'));
    const anything = { ...whole, schema: schema ?? { type: 'object' } };
    const body = members.length > 0 ? jsonObject(members) : jsonValue(inputs.add(anything, 'json'));
    return { contentType, body };
  }
  if (contentType === FORM && fields.length > 0) {
    const write = ({ key, name }: Input): string => `${encodeKey(key)}={${name}.toString${FORM_ESCAPES}}`;
    return {
      contentType,
      body: joinPresent(
        fields.map((field) => inputs.add(field)),
        write,
        '&',
      ),
    };
  }
  const description = `${textOf(requestBody.description) || 'The body'}, as ${contentType}`;
  return { contentType, body: `{${inputs.add({ ...whole, description, schema: {} }).name}}` };
}

export function encodeKey(key: string): string {
  return new URLSearchParams([[key, '']]).toString().slice(0, -1);
}

/** Holds if a value is given. Zero and `false` are values. */
export function isGiven({ name, type }: Input): string {
  return type === 'string' ? name : `${name}.toString`;
}

/** The properties of an object's schema as Parameter Objects, the required ones first. */
function fieldsIn(api: Description, schema: unknown): Fields[] {
  const { properties, required } = flatten(api, schema);
  return Object.entries(fieldsOf(properties))
    .filter(([, field]) => flatten(api, field).readOnly !== true)
    .map(([name, field]) => ({ name, schema: field, required: listOf(required).includes(name) }))
    .sort((one, other) => Number(other.required) - Number(one.required));
}

function jsonObject(members: readonly Input[]): string {
  const keyOf = ({ key }: Input): string => JSON.stringify(key).replaceAll('{', '\\u007b');
  return `{ ${joinPresent(members, (member) => `${keyOf(member)}: ${jsonValue(member)}`, ', ')} }`;
}

/** What is no text is parsed first, so that a value cannot add fields of its own. */
function jsonValue({ name, type }: Input): string {
  return `{json:serialize(${type === 'string' ? name : `json:deserialize(${name}.toString)`})}`;
}

/** The required ones come first, so only a list without any needs to ask whether something precedes. */
function joinPresent(inputs: readonly Input[], write: (input: Input) => string, separator: string): string {
  const parts = inputs.map((input, at) => {
    const earlier = inputs.slice(0, at).map(isGiven).join(' || ');
    const lead = at === 0 ? '' : inputs[0]?.isRequired ? separator : `{#if ${earlier}}${separator}{/if}`;
    return input.isRequired ? lead + write(input) : `{#if ${isGiven(input)}}${lead}${write(input)}{/if}`;
  });
  return parts.join('');
}
