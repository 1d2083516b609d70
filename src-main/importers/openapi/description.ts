// An OpenAPI document, read leniently: what is absent or of the wrong type counts as empty.
import { unescape } from 'node:querystring';
import { LIMITS, TOO_DEEP } from '#shared/limits';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { findSlip, lineAt } from '#shared/problems/slips';
import { readJson } from '#shared/values/read-json';
import { writeJson } from '#shared/values/write-json';
import { readDocument } from '#shared/yaml-text/read-document';

export type Fields = Readonly<Record<string, unknown>>;

export interface Description {
  readonly root: Fields;
  /** The object that a value is or refers to. Fields beside a `$ref` win. */
  resolve(value: unknown): Fields;
  /** The references that led nowhere so far. */
  readonly unresolved: ReadonlySet<string>;
}

export function looksLikeOpenApi(text: string): boolean {
  return /(?:^|[{,])\s*["']?(?:openapi|swagger)["']?\s*:\s*["']?\d/m.test(text);
}

export function readDescription(text: string, name: string): Description {
  const root = fieldsOf(parseEither(text, name));
  const version = textOf(root.openapi ?? root.swagger);
  if (!/^3(\.|$)/.test(version)) {
    const found = version ? `is OpenAPI ${version}` : 'has no "openapi" version at its top';
    throw new Refusal('invalid', `${name} ${found}. Botbench reads OpenAPI 3.0 and 3.1; convert it to one.`);
  }

  const unresolved = new Set<string>();
  function resolve(value: unknown): Fields {
    const followed = new Set<string>();
    let found = fieldsOf(value);
    while (typeof found.$ref === 'string') {
      const { $ref: reference, ...beside } = found;
      const target = followed.has(reference) ? undefined : pointedAt(root, reference);
      if (target === undefined) unresolved.add(reference);
      followed.add(reference);
      found = { ...fieldsOf(target), ...beside };
    }
    return found;
  }
  return { root, resolve, unresolved };
}

export function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Fields) : {};
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function textOf(value: unknown): string {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim() : '';
}

export function isJsonType(mediaType: string): boolean {
  return /^(application\/([\w.-]+\+)?json|\*\/\*)\s*(;|$)/i.test(mediaType);
}

function parseEither(text: string, name: string): unknown {
  const parsed = parseJson(text) ?? parseYaml(text, name);
  if (isDeeperThan(LIMITS.nesting, parsed)) {
    throw new Refusal('too-large', `${name} cannot be read. ${TOO_DEEP} Flatten it.`);
  }
  return parsed;
}

/** Far quicker than the YAML parser, which has the better messages. Numbers become plain ones, as they do there. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { value, fault } = readJson(text, { lenient: true });
    return fault ? undefined : JSON.parse(writeJson(value));
  }
}

function parseYaml(text: string, name: string): unknown {
  const unreadable = (fault: string): Refusal =>
    new Refusal('invalid', `${name} is neither valid JSON nor valid YAML: ${fault}. Mend that first.`);
  const lines = text.replace(/\r\n?/g, '\n');
  const document = readDocument(lines, { merge: true, uniqueKeys: false, logLevel: 'error' });
  const [error] = document.errors;
  if (error) {
    const slip = findSlip(lines, error.pos[0]);
    if (slip) throw new Refusal('invalid', `${name}:${lineAt(lines, slip.offset)}: ${slip.message}`);
    throw unreadable(`${error.message.replace(/\.$/, '')}, at line ${lineAt(lines, error.pos[0])}`);
  }
  try {
    // Through an alias, a value can contain itself, which no example may.
    return JSON.parse(JSON.stringify(document.toJS()));
  } catch (error) {
    throw unreadable(error instanceof TypeError ? 'an anchor contains itself' : messageOf(error));
  }
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((part) => isDeeperThan(levels - 1, part));
}

/** Only pointers into the document itself are followed, so it cannot make Botbench read a file or a URL. */
function pointedAt(root: Fields, reference: string): unknown {
  if (!reference.startsWith('#/')) return undefined;
  let found: unknown = root;
  for (const written of reference.slice(2).split('/')) {
    const key = unescape(written).replaceAll('~1', '/').replaceAll('~0', '~');
    if (typeof found !== 'object' || found === null || !Object.hasOwn(found, key)) return undefined;
    found = (found as Fields)[key];
  }
  return found;
}
