// Lowering turns an expression as it was written into one that means the same under Qute's rules.
import { mapChildren, Untranslatable, type Expression } from '../syntax/tree';
import { build } from './build';
import { asWhole, joinTexts, lowerBinary, truthOf, type Doubt } from './operators';
import { BOOLEAN, ID, OBJECT, resultOf, TEXT, traitsOf, WHOLE, type Traits } from './traits';
import { lowerUtility } from './utilities';

/** What is known where an expression stands. */
export interface Scope {
  /** The properties that the bot sets. */
  readonly properties: ReadonlyMap<string, Traits>;
  /** What the names of enclosing blocks stand for. A loop's status has an entry for each field: `s.count`. */
  readonly locals: ReadonlyMap<string, Expression>;
  readonly doubt: Doubt;
}

const RENAMED = new Map([
  ['conversationInfo.botId', 'agentId'],
  ['conversationInfo.botVersion', 'agentVersion'],
]);

const BUILT_IN = new Map<string, Traits>([
  ['memory', OBJECT],
  ['memory.current', OBJECT],
  ['memory.last', OBJECT],
  ['memory.current.input', TEXT],
  ['memory.last.input', TEXT],
  ['memory.current.expressions', TEXT],
  ['memory.last.expressions', TEXT],
  ['userInfo', OBJECT],
  ['userInfo.userId', { ...TEXT, isPresent: true }],
  ['conversationInfo', OBJECT],
  ['conversationInfo.agentId', ID],
  ['conversationInfo.agentVersion', { ...ID, isNumeral: true }],
  ['conversationInfo.conversationId', { ...ID, isPresent: false }],
]);

/** After a dot, these name a map's own members rather than its keys. */
const MAP_MEMBERS = /^(size|isEmpty|empty|keys|keySet|values|entrySet)$/;

export function lower(written: Expression, scope: Scope): Expression {
  const local = scope.locals.get(dotted(written) ?? '');
  if (local) return local;
  const node = mapChildren(written, (child) => lower(child, scope));
  switch (node.kind) {
    case 'literal':
      return node;
    case 'name':
      return { ...node, traits: node.name === 'properties' ? allProperties(scope) : BUILT_IN.get(node.name) };
    case 'key':
      return lowerKey(node.owner, node.key, scope);
    case 'index':
      return lowerIndex(node.owner, node.index, scope);
    case 'call': {
      const [index] = node.args;
      if (node.method === 'get' && index) return lowerIndex(node.owner, index, scope);
      if (!resultOf(node.method)) throw new Untranslatable(`Qute has no method ${node.method}`);
      return build(node);
    }
    case 'utility':
      return lowerUtility(node);
    case 'not':
      return build({ ...node, operand: truthOf(node.operand, node.dialect) });
    case 'binary':
      return lowerBinary(node, scope.doubt);
    case 'choice':
      return build({ ...node, test: truthOf(node.test, node.dialect) });
    case 'default':
      return build(node);
    case 'join':
      return joinTexts(node.parts);
  }
}

export function withLocals(scope: Scope, locals: Iterable<readonly [string, Expression]>): Scope {
  return { ...scope, locals: new Map([...scope.locals, ...locals]) };
}

/** The names that a loop over a lowered list gives its body. */
export function loopLocals(item: string, status: string, list: Expression): [string, Expression][] {
  const named = (name: string, traits: Traits): Expression => ({ kind: 'name', name, traits });
  const current = named(item, { type: 'unknown', characters: traitsOf(list).characters, isPresent: true });
  return [
    [item, current],
    [`${status}.current`, current],
    [`${status}.size`, { kind: 'key', owner: list, key: 'size', traits: WHOLE }],
    [`${status}.index`, named(`${item}_index`, WHOLE)],
    [`${status}.count`, named(`${item}_count`, WHOLE)],
    [`${status}.first`, named(`${item}_isFirst`, BOOLEAN)],
    [`${status}.last`, named(`${item}_isLast`, BOOLEAN)],
    [`${status}.odd`, named(`${item}_odd`, BOOLEAN)],
    [`${status}.even`, named(`${item}_even`, BOOLEAN)],
  ];
}

/** `a.b.c`, for a name with nothing but keys after it. */
export function dotted(node: Expression): string | undefined {
  if (node.kind !== 'key') return node.kind === 'name' ? node.name : undefined;
  const owner = dotted(node.owner);
  return owner && `${owner}.${node.key}`;
}

function lowerKey(owner: Expression, written: string, { properties }: Scope): Expression {
  const above = dotted(owner);
  const key = RENAMED.get(`${above}.${written}`) ?? written;
  const traits = above === 'properties' ? properties.get(key) : BUILT_IN.get(`${above}.${key}`);
  return build({ kind: 'key', owner, key, traits });
}

function lowerIndex(owner: Expression, index: Expression, scope: Scope): Expression {
  if (index.kind === 'literal' && typeof index.value === 'string' && !MAP_MEMBERS.test(index.value)) {
    return lowerKey(owner, index.value, scope);
  }
  const { type, isStoredAsText } = traitsOf(index);
  const position = type === 'whole' && isStoredAsText ? asWhole(index) : index;
  return build({ kind: 'index', owner, index: position });
}

/** The root is absent while there is no property. */
function allProperties({ properties }: Scope): Traits {
  for (const { isPresent } of properties.values()) if (isPresent) return OBJECT;
  return { ...OBJECT, isPresent: false };
}
