// XML as a plain tree. Names are in lower case and without prefix, since exports differ in both.
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { LIMITS } from '#shared/limits';
import { messageOf, Refusal } from '#shared/problems/refusal';

export interface Element {
  readonly name: string;
  readonly line: number;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly Element[];
  /** All the text within it, untrimmed. */
  readonly text: string;
}

type Parsed = Record<string | symbol, unknown>;

const PREDEFINED: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const DOCTYPE = /<!DOCTYPE[^[>]*(\[[^]*?\]\s*)?>/i;
const PLACE = XMLParser.getMetaDataSymbol() as unknown as symbol;

const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  removeNSPrefix: true,
  ignorePiTags: true,
  cdataPropName: '#cdata',
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  maxNestedTags: LIMITS.nesting,
});

/** `start` is the first bytes of a file, read as Latin-1. */
export function declaredEncoding(start: string): string | undefined {
  return /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(start)?.[1];
}

/** Gives an element that holds the root. Entities that the file declares stay as written: none is expanded or fetched. */
export function readXml(written: string, name: string): Element {
  const text = written
    .replace(/\r\n?/g, '\n')
    .replace(/^(\s*)<\?xml[^>]*>/, '$1')
    .replace(DOCTYPE, (declaration) => declaration.replace(/[^\n]/g, ''));
  // A bare & is the commonest slip in a file that was edited by hand, and it is not ambiguous.
  const verdict = XMLValidator.validate(text.replaceAll('&', '_'));
  if (verdict !== true) {
    const { line, msg } = verdict.err;
    const fault = msg.startsWith("Invalid '[")
      ? 'it ends before all its elements do.'
      : `line ${line}: ${msg}`;
    throw new Refusal('invalid', `${name} is not well-formed XML: ${fault} Mend it, or export it again.`);
  }
  try {
    return toElement('', parser.parse(text) as Parsed[], {}, lineCounter(text));
  } catch (error) {
    const isTooDeep = /nested/i.test(messageOf(error));
    const fault = isTooDeep
      ? `it is nested more than ${LIMITS.nesting} levels deep, the limit`
      : messageOf(error);
    throw new Refusal(isTooDeep ? 'too-large' : 'invalid', `${name} cannot be read: ${fault}.`);
  }
}

/** The outermost elements of this name, at any depth. */
export function findAll(within: Element, name: string): Element[] {
  return within.children.flatMap((child) => (child.name === name ? [child] : findAll(child, name)));
}

/** An attribute, or else a child's text; trimmed. The first of the names that is there counts. */
export function fieldOf({ attributes, children }: Element, ...names: string[]): string {
  const values = names.map(
    (name) => attributes.get(name) ?? children.find((child) => child.name === name)?.text,
  );
  return values.find((value) => value?.trim())?.trim() ?? '';
}

function toElement(
  name: string,
  content: Parsed[],
  node: Parsed,
  lineAt: (offset: number) => number,
): Element {
  const line = lineAt((node[PLACE] as { startIndex?: number } | undefined)?.startIndex ?? 0);
  const children: Element[] = [];
  let text = '';
  for (const part of content) {
    const key = Object.keys(part).find((one) => one !== ':@') ?? '';
    if (key === '#text') text += decode(part[key] as string);
    else if (key === '#cdata')
      text += (part[key] as Parsed[]).map((piece) => piece['#text'] as string).join('');
    else {
      const child = toElement(key.toLowerCase(), part[key] as Parsed[], part, lineAt);
      children.push(child);
      text += child.text;
    }
  }
  const attributes = Object.entries((node[':@'] ?? {}) as Record<string, string>);
  return {
    name,
    line,
    children,
    text,
    attributes: new Map(attributes.map(([key, value]) => [key.toLowerCase(), decode(value)])),
  };
}

/** For offsets that never go back. */
function lineCounter(text: string): (offset: number) => number {
  let [line, at] = [1, 0];
  return (offset) => {
    for (; at < offset; at++) if (text[at] === '\n') line++;
    return line;
  };
}

function decode(text: string): string {
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g,
    (written, name?: string, digits?: string) => {
      if (name) return PREDEFINED[name] ?? written;
      const code = Number(`0${digits}`);
      return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : written;
    },
  );
}
