// Finds values in the text of a document the way that reading does.
import { parseTree, type Node } from 'jsonc-parser';
import { ALIASES } from '#shared/documents/fields';
import type { JsonPath } from '#shared/problems/source';

const OTHER_NAMES = new Map<string, readonly string[]>(Object.entries(ALIASES));

/** A field's name, and the others that the server accepts for it. */
export function spellingsOf(name: string): string[] {
  return [name, ...(OTHER_NAMES.get(name) ?? [])];
}

/** As much of the tree as can be made out, even of a broken text. */
export function readTree(text: string): Node | undefined {
  try {
    return parseTree(text, [], { allowTrailingComma: true });
  } catch {
    // The parser recurses, and a file that is refused for its depth can exhaust the stack.
    return undefined;
  }
}

/** Follows a path as far as it is written. `rest` is the part that is not. */
export function descend(root: Node, path: JsonPath): { node: Node; rest: JsonPath } {
  let node = root;
  for (const [depth, key] of path.entries()) {
    const child = childOf(node, key);
    if (!child) return { node, rest: path.slice(depth) };
    node = child;
  }
  return { node, rest: [] };
}

function childOf(node: Node, key: string | number): Node | undefined {
  if (node.type === 'array') return node.children?.[Number(key)];
  if (node.type !== 'object') return undefined;
  const fields = fieldsOf(node);
  const name = String(key);
  // As in reading: null counts as absent, and of several names for one field the last wins.
  const written = spellingsOf(name)
    .flatMap((spelling) => fields.get(spelling) ?? [])
    .filter(({ type }) => type !== 'null')
    .sort((left, right) => left.offset - right.offset);
  return written.at(-1) ?? fields.get(name);
}

const fieldsByObject = new WeakMap<Node, Map<string, Node>>();

function fieldsOf(object: Node): Map<string, Node> {
  let fields = fieldsByObject.get(object);
  if (!fields) {
    fields = new Map();
    for (const { children: [name, value] = [] } of object.children ?? []) {
      if (name && value) fields.set(name.value as string, value);
    }
    fieldsByObject.set(object, fields);
  }
  return fields;
}
