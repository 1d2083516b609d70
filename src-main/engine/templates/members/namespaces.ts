import { readValue } from '#shared/values/read-json';
import { isList, isMap, isNumber, toNumber, type Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { formatDate } from '../../java/date-pattern';
import { isObject, Missing, Names, toPlainValue, type Datum } from '../datum';
import { describe } from '../explain';
import { checkLength, fail, type Rendering } from '../rendering';
import { failOnNull, members, methodsOf, type Call, type Members, type Method } from './method';
import { format, STEPS_PER_FORMAT_CHARACTER } from './text';

export interface Namespace {
  readonly functions?: Members<null>;
  /** Answers a name that is none of the functions. */
  other?(name: string, hasArguments: boolean, call: Call): Datum | undefined;
}

const { method, variadic } = methodsOf<null>();

export const NAMESPACES: ReadonlyMap<string, Namespace> = new Map(
  Object.entries<Namespace>({
    json: {
      functions: members({
        serialize: method(['any'], (_, [datum], { rendering }) => serialize(datum, rendering)),
        deserialize: method(['text'], (_, [text], { rendering }) => {
          rendering.spend(text.length);
          const { value, fault } = readValue(text, { ignoreRest: true });
          return fault
            ? fail(`${describe(text).replace('the', 'The')} is not JSON. ${fault.message}`)
            : value;
        }),
      }),
    },
    encoder: {
      functions: members({
        base64: encoder((encoded) => encoded),
        base64Url: encoder((encoded) => encoded.replaceAll('+', '-').replaceAll('/', '_')),
        base64Mime: encoder((encoded) => encoded.replace(/.{76}(?=.)/g, '$&\r\n')),
      }),
    },
    uuidUtils: {
      functions: members({
        generateUUID: method([], (_, __, { rendering }) => randomUuid(rendering)),
        extractId: partOfUri((uri) => {
          const [path = ''] = uri.split('?', 1);
          return path.includes('/') ? path.slice(path.lastIndexOf('/') + 1) : '';
        }),
        extractVersion: partOfUri((uri) => /version=([^&]*)/.exec(uri)?.[1] ?? ''),
      }),
    },
    str: {
      functions: members({
        concat: variadic([], (_, parts, { rendering }) => join('', parts, rendering)),
        join: variadic(['text'], (_, [separator, ...parts], { rendering }) =>
          join(separator, parts, rendering),
        ),
        'fmt format': variadic(['text'], (_, [pattern, ...args], { rendering }) =>
          format(pattern, args, rendering),
        ),
        builder: [
          method([], () => ({ kind: 'builder', content: '' })),
          method(['any'], (_, [first], { rendering }) => ({
            kind: 'builder',
            content: rendering.print(first),
          })),
        ],
        eval: method(['any'], (_, [text], { rendering, scope }) =>
          rendering.renderText(rendering.print(text ?? failOnNull()), scope, rendering),
        ),
      }),
      other: (name, hasArguments) => (hasArguments ? undefined : name),
    },
    time: {
      functions: members({
        format: method(['any', 'text'], (_, [time, pattern], { rendering }) => {
          if (!isNumber(time)) fail(`A time is needed, not ${describe(time)}. Give milliseconds since 1970.`);
          rendering.spend(pattern.length * STEPS_PER_FORMAT_CHARACTER);
          return formatDate(Math.trunc(toNumber(time)), pattern);
        }),
      }),
    },
    data: {
      other: (name, _, { rendering: { root } }) =>
        root.subject instanceof Names ? root.subject.find(name) : undefined,
    },
    // The HTTP step fills these in later.
    caller: { other: (name) => `{caller:${name}}` },
  }),
);

function serialize(datum: Datum, rendering: Rendering): string {
  const isOpaque =
    datum instanceof Names || (isObject(datum) && (datum.kind === 'log' || datum.kind === 'optional'));
  if (isOpaque || datum instanceof Missing) {
    fail(`JSON cannot be made of ${describe(datum)}. Add ?? to get null for what may be missing.`);
  }
  const json = writeJson(withoutNullEntries(toPlainValue(datum)));
  rendering.spend(json.length / 2);
  return json;
}

export function withoutNullEntries(value: Value): Value {
  if (isList(value)) return value.map(withoutNullEntries);
  if (!isMap(value)) return value;
  return new Map(
    [...value].filter(([, item]) => item !== null).map(([key, item]) => [key, withoutNullEntries(item)]),
  );
}

const BYTES_PER_CALL = 4096;

function encoder(finish: (encoded: string) => string): Method<null> {
  return method(['text'], (_, [text], { rendering }) => {
    rendering.spend(text.length);
    // Java writes half a surrogate pair as a question mark.
    const bytes = new TextEncoder().encode(text.replace(/\p{Surrogate}/gu, '?'));
    checkLength((bytes.length * 4) / 3);
    let binary = '';
    for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
      binary += String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_CALL));
    }
    return finish(btoa(binary));
  });
}

function partOfUri(extract: (uri: string) => string): Method<null> {
  return method(['any'], (_, [uri]) => {
    if (uri === null) return '';
    return typeof uri === 'string' ? extract(uri) : undefined;
  });
}

function randomUuid(rendering: Rendering): string {
  rendering.spend(50);
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) => {
    const digit = Math.floor(rendering.turn.world.random() * 16);
    return (place === 'x' ? digit : 8 + (digit % 4)).toString(16);
  });
}

function join(separator: string, parts: readonly Datum[], rendering: Rendering): string {
  const texts = parts.map((part) => rendering.print(part ?? failOnNull()));
  checkLength(texts.reduce((length, text) => length + separator.length + text.length, -separator.length));
  return texts.join(separator);
}
