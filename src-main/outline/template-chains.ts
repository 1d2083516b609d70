// The keys that a template reads, also where `{#with}`, `{#let}` or a loop has begun the way to them.
import { MAP_PROPERTIES } from '#main/engine/templates/members/collections';
import { isTemplate, parseTemplate } from '#main/engine/templates/syntax/parse';
import type { Body, Expression, Node, Part, Path } from '#main/engine/templates/syntax/tree';
import type { Span } from '#shared/problems/source';
import { partsOf, pathsInCondition, ROOTS } from './template-paths';

export interface Key extends Span {
  readonly name: string;
}

export interface Chain {
  /** As far as they are written out. */
  readonly keys: readonly Key[];
  /** For each of those, the keys from the root of the data to the value that it is read from. */
  readonly owners: readonly Way[];
}

/** Undefined where only running the template would tell. */
type Way = readonly string[] | undefined;

interface Scope {
  readonly locals: ReadonlyMap<string, Way>;
  /** What a name that is neither local nor a root is read from. */
  readonly subject: Way;
}

const TAKES_KEY = new Set(['get', 'containsKey', 'getOrDefault']);
const KEEPS_ITEMS = new Set(['orEmpty', 'reversed', 'take', 'takeLast', 'subList']);
const ANY_ITEM = '0';

/** None if the template does not parse. */
export function chainsInTemplate(text: string): Chain[] {
  function inBody(body: Body, scope: Scope): Chain[] {
    return body.flatMap((node) => {
      const { evaluated, bodies } = partsOf(node);
      const paths = evaluated.flatMap(pathsInCondition).filter(readsData);
      const inner = scopeInside(node, scope);
      return [
        ...paths.map((path) => chainOf(path, scope, text)),
        // The second body of a loop runs when there is no item.
        ...bodies.flatMap((each, at) => inBody(each, at === 0 ? inner : scope)),
      ];
    });
  }
  const parsed = isTemplate(text) ? parseTemplate(text) : undefined;
  return parsed && !parsed.fault ? inBody(parsed.body, { locals: new Map(), subject: [] }) : [];
}

/** A chain that starts at the root of the data. */
export function chainFromRoot(keys: readonly Key[]): Chain {
  return { keys, owners: ownersOf(keys, [], keys[0] && [keys[0].name]) };
}

function chainOf(path: Path, scope: Scope, text: string): Chain {
  const keys = keysOf(path.parts).map(({ name, start }) => {
    const at = text.indexOf(name, start);
    return { name, start: at, end: at + name.length };
  });
  const { owner, way } = headOf(path, scope);
  return { keys, owners: ownersOf(keys, owner, way) };
}

/** No name is further from the root than this, and a longer way would cost quadratic time. */
const LONGEST_WAY = 4;

function ownersOf(keys: readonly Key[], first: Way, second: Way): Way[] {
  const further = keys.slice(1, LONGEST_WAY + 1).map(({ name }) => name);
  return [first, ...further.map((_, at) => second && [...second, ...further.slice(0, at)])];
}

/** What the first name of a path is read from, and the way to what it stands for. */
function headOf({ namespace, parts: [{ name }] }: Path, scope: Scope): { owner: Way; way: Way } {
  if (!namespace && scope.locals.has(name)) return { owner: undefined, way: scope.locals.get(name) };
  if (namespace || ROOTS.has(name)) return { owner: [], way: [name] };
  const { subject } = scope;
  if (name === 'this') return { owner: undefined, way: subject };
  if (MAP_PROPERTIES.has(name)) return { owner: undefined, way: undefined };
  return { owner: subject, way: subject && [...subject, name] };
}

function scopeInside(node: Node, scope: Scope): Scope {
  const withLocals = (...added: (readonly [string, Way])[]): Scope => ({
    ...scope,
    locals: new Map([...scope.locals, ...added]),
  });
  switch (node.kind) {
    case 'with':
      return { ...scope, subject: wayTo(node.subject, scope) };
    case 'let':
      return withLocals(...node.bindings.map(({ name, value }) => [name, wayTo(value, scope)] as const));
    case 'loop': {
      const list = wayTo(node.list, scope);
      return withLocals([node.alias, list && [...list, ANY_ITEM]]);
    }
    default:
      return scope;
  }
}

/** A fallback after `?:` is taken not to apply. */
function wayTo(expression: Expression, scope: Scope): Way {
  if (expression.kind !== 'path' || !readsData(expression)) return undefined;
  const parts = expression.parts.filter(
    ({ form, name }, at) =>
      at === 0 || !(form === 'safe' || name === '?:' || name === 'or' || KEEPS_ITEMS.has(name)),
  );
  const keys = keysOf(parts);
  const { way } = headOf(expression, scope);
  return way && keys.length === parts.length ? [...way, ...keys.slice(1).map(({ name }) => name)] : undefined;
}

function readsData({ namespace }: Path): boolean {
  return !namespace || namespace === 'data';
}

function keysOf(parts: readonly Part[]): Key[] {
  const keys: Key[] = [];
  for (const part of parts) {
    const key = keyOf(part, keys.length === 0);
    if (!key) break;
    keys.push(key);
  }
  return keys;
}

/** `.a`, `['a']` and `.get('a')` all read the key `a`, while `.size` reads none. */
function keyOf(part: Part, isRoot: boolean): Key | undefined {
  const [argument] = part.args;
  if (part.form === 'key' || part.form === 'bracket')
    return isRoot || !MAP_PROPERTIES.has(part.name) ? part : undefined;
  if (part.form !== 'call' || !TAKES_KEY.has(part.name) || argument?.kind !== 'literal') return undefined;
  const { value, start, end } = argument;
  return typeof value === 'string' || typeof value === 'number'
    ? { name: String(value), start, end }
    : undefined;
}
