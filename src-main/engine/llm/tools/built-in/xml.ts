// XML in the shapes that the server's library gives it.
import { messageOf } from '#shared/problems/refusal';
import { printValue } from '#shared/values/print';
import { isList, isMap, toValue, type Value } from '#shared/values/value';
import { TurnFailure } from '../../../turn/failure';

const ESCAPES = new Map(Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;' }));

/** The content of the root element. Attributes are fields, every value is a text, and loose text has the key "". */
export async function readXml(text: string): Promise<Value> {
  const { XMLParser } = await import('fast-xml-parser');
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    ignoreDeclaration: true,
    ignorePiTags: true,
    parseTagValue: false,
    removeNSPrefix: true,
  });
  try {
    const [root = ''] = Object.values(parser.parse(text, true) as object) as unknown[];
    return withBareText(toValue(typeof root === 'string' ? { '': root || undefined } : root));
  } catch (error) {
    throw new TurnFailure(`This is not well-formed XML. ${messageOf(error)}`);
  }
}

function withBareText(value: Value): Value {
  if (isList(value)) return value.map(withBareText);
  if (!isMap(value)) return value;
  return new Map([...value].map(([key, item]) => [key === '#text' ? '' : key, withBareText(item)]));
}

export function writeXml(value: Value): string {
  return isList(value)
    ? element('ArrayNode', new Map([['item', value]]), '')
    : element('ObjectNode', value, '');
}

/** A list repeats its element. */
function element(name: string, value: Value, indent: string): string {
  if (isList(value)) return value.map((item) => element(name, item, indent)).join('');
  const content = isMap(value)
    ? [...value].map(([key, item]) => element(key, item, `${indent}  `)).join('')
    : printValue(value ?? '').replace(/[&<>]/g, (character) => ESCAPES.get(character) ?? character);
  if (content === '') return `${indent}<${name}/>\n`;
  return `${indent}<${name}>${isMap(value) ? `\n${content}${indent}` : content}</${name}>\n`;
}
