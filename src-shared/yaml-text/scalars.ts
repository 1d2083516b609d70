// The texts of a YAML file: where each is written, and how to change one and no other byte.
import { isAlias, isMap, isScalar, isSeq, parseDocument, stringify, type Pair, type Scalar } from 'yaml';
import type { Edit } from '#shared/json-text/edit';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath, Source, Span } from '#shared/problems/source';
import { withLineFeeds } from './parse';

type Written = Scalar<string> & { readonly range: readonly [number, number, number] };

export interface YamlText {
  /** Every scalar is the text that is written, so `007` is not 7. Undefined if there is a syntax error. */
  readonly content: unknown;
  readonly isValid: boolean;
  /** Follows aliases and merges, so that several paths may lead to the same scalar. */
  scalarAt(source: Pick<Source, 'path' | 'isKey'>): Written | undefined;
}

export function readYaml(text: string): YamlText {
  const document = parseDocument(withLineFeeds(text), {
    schema: 'failsafe',
    merge: true,
    logLevel: 'error',
  });
  const resolved = (node: unknown): unknown => (isAlias(node) ? node.resolve(document) : node);

  function pairIn(node: unknown, name: string | number | undefined): Pair | undefined {
    const pairs = isMap(node) ? node.items : [];
    const named = (wanted: unknown): Pair | undefined =>
      pairs.find(({ key }) => isScalar(key) && key.source === wanted);
    const merged = resolved(named('<<')?.value);
    const bases = isSeq(merged) ? merged.items : merged ? [merged] : [];
    return named(name) ?? bases.flatMap((base) => pairIn(resolved(base), name) ?? [])[0];
  }

  function nodeAt(path: JsonPath): unknown {
    return path.reduce<unknown>(
      (node, key) => resolved(isSeq(node) ? node.items[Number(key)] : pairIn(node, key)?.value),
      document.contents,
    );
  }

  const scalarAt: YamlText['scalarAt'] = ({ path, isKey }) => {
    const node = isKey ? pairIn(nodeAt(path.slice(0, -1)), path.at(-1))?.key : nodeAt(path);
    return isScalar(node) ? (node as Written) : undefined;
  };
  const broken = { content: undefined, isValid: false, scalarAt: () => undefined };
  try {
    return document.errors.length > 0 ? broken : { content: document.toJS(), isValid: true, scalarAt };
  } catch {
    // An alias without its anchor, or too many of them.
    return broken;
  }
}

/** Where a part of a scalar's value stands in the file. Undefined if escapes or folded lines obscure that. */
export function writtenSpan(text: string, { value, range }: Written, span?: Span): Span | undefined {
  const { start, end } = span ?? { start: 0, end: value.length };
  const at = text.slice(range[0], range[1]).lastIndexOf(value);
  return at < 0 ? undefined : { start: range[0] + at + start, end: range[0] + at + end };
}

/** Takes the edits that put one text in place of another: `set` and `rename-key`. Paths are those before any of them. */
export function replaceScalars(text: string, edits: readonly Edit[], yaml = readYaml(text)): string {
  const values = new Map<Written, string>();
  for (const edit of edits) {
    const { file, path, span } = edit.source;
    const isKey = edit.kind === 'rename-key';
    const scalar = yaml.scalarAt({ path, isKey });
    if (!scalar || !(isKey || edit.kind === 'set'))
      throw new Refusal('conflict', `${file} has no text at ${path.join('.')}. Mend it, and try again.`);
    const before = values.get(scalar) ?? scalar.value;
    const { start, end } = span ?? { start: 0, end: before.length };
    const after = before.slice(0, start) + String(isKey ? edit.key : edit.value) + before.slice(end);
    if (isKey && yaml.scalarAt({ path: [...path.slice(0, -1), after], isKey }))
      throw new Refusal('conflict', `${file} has both "${before}" and "${after}". Choose another name.`);
    values.set(scalar, after);
  }
  return [...values]
    .sort(([left], [right]) => right.range[0] - left.range[0])
    .reduce((edited, [scalar, value]) => withValue(edited, scalar, value), text);
}

/** The scalar keeps its style if that can hold the value, and gets double quotes otherwise. */
function withValue(text: string, { range: [start, end], type }: Written, value: string): string {
  const lineEnds = /\s*$/.exec(text.slice(start, end))?.[0] ?? '';
  let written = JSON.stringify(value);
  if (type === 'PLAIN' && canBePlain(value)) written = value;
  if (type === 'QUOTE_SINGLE' && !value.includes('\n')) written = `'${value.replaceAll("'", "''")}'`;
  // A comment may follow the sign that opens a block.
  const comment = type?.startsWith('BLOCK') && /^\S+([ \t]+#.*)/.exec(text.slice(start, end))?.[1];
  return text.slice(0, start) + written + (comment || '') + lineEnds + text.slice(end);
}

/** Also between brackets, and without being taken for a number or null. */
function canBePlain(value: string): boolean {
  return !/[,[\]{}\n]/.test(value) && stringify(value, { lineWidth: 0 }) === `${value}\n`;
}
