// What EDDI 4 and 5 wrote: Thymeleaf's textual templates, whose expressions hold OGNL inside `${…}`.
import type { Decimal, Integer } from '#shared/values/value';
import type { Traits } from '../expressions/traits';

/** The two languages share their operators, but not what those do to text. */
export type Dialect = 'thymeleaf' | 'ognl';

export type Constant = null | boolean | string | Integer | Decimal;
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type Operator = Comparison | '&&' | '||' | '+' | '-' | '*' | '/' | '%';

type Node =
  | { readonly kind: 'literal'; readonly value: Constant }
  /** The `traits` of a name or key are not written: lowering adds what the bot's files tell. */
  | { readonly kind: 'name'; readonly name: string; readonly traits?: Traits }
  /** `owner.key` */
  | { readonly kind: 'key'; readonly owner: Node; readonly key: string; readonly traits?: Traits }
  /** `owner[index]` */
  | { readonly kind: 'index'; readonly owner: Node; readonly index: Node }
  | { readonly kind: 'call'; readonly owner: Node; readonly method: string; readonly args: readonly Node[] }
  /** `#strings.trim(…)` has the name `strings.trim`, and `@java.util.UUID@randomUUID()` a name of that form. */
  | { readonly kind: 'utility'; readonly name: string; readonly args: readonly Node[] }
  | { readonly kind: 'not'; readonly operand: Node; readonly dialect?: Dialect }
  | {
      readonly kind: 'binary';
      readonly operator: Operator;
      readonly left: Node;
      readonly right: Node;
      readonly dialect?: Dialect;
    }
  | {
      readonly kind: 'choice';
      readonly test: Node;
      readonly yes: Node;
      readonly no: Node;
      readonly dialect?: Dialect;
    }
  /** `value ?: fallback` */
  | { readonly kind: 'default'; readonly value: Node; readonly fallback: Node }
  /** `|text ${value}|` */
  | { readonly kind: 'join'; readonly parts: readonly Node[] };

export type Expression<Kind extends Node['kind'] = Node['kind']> = Extract<Node, { kind: Kind }>;

export type Part = Text | Inline | Block;

export interface Text {
  readonly kind: 'text';
  readonly text: string;
}

/** `[[…]]`, which escapes HTML, or `[(…)]`. */
export interface Inline {
  readonly kind: 'inline';
  readonly written: string;
  readonly expression: string;
  readonly isEscaped: boolean;
}

/** `[# th:if="…"]…[/]` */
export interface Block {
  readonly kind: 'block';
  readonly opener: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly body: Part[];
  /** Empty for `[# … /]`, and undefined if the block is never closed. */
  closer: string | undefined;
}

/** Something that cannot be read, or not be said in EDDI 6. The message is a clause: "Qute cannot multiply". */
export class Untranslatable extends Error {}

/** The result of `translate`, or that of `otherwise` if there is no translation. */
export function attempt<T>(translate: () => T, otherwise: (reason: string) => T): T {
  try {
    return translate();
  } catch (error) {
    if (error instanceof Untranslatable) return otherwise(error.message);
    throw error;
  }
}

export function literal(value: Constant): Expression<'literal'> {
  return { kind: 'literal', value };
}

export function binary(left: Expression, operator: Operator, right: Expression): Expression<'binary'> {
  return { kind: 'binary', operator, left, right };
}

export function call(owner: Expression, method: string, ...args: Expression[]): Expression<'call'> {
  return { kind: 'call', owner, method, args };
}

export function isComparison(operator: Operator): operator is Comparison {
  return /^[=!<>]/.test(operator);
}

/** Whether it is one of the operations that give true or false. */
export function isLogical(node: Expression): boolean {
  return node.kind === 'not' || (node.kind === 'binary' && /^[=!<>&|]/.test(node.operator));
}

/** Keys and indexes below a name, and nothing else. */
export function isPath(node: Expression): boolean {
  return node.kind === 'key' || node.kind === 'index' ? isPath(node.owner) : node.kind === 'name';
}

export function mapChildren(node: Expression, change: (child: Expression) => Expression): Expression {
  switch (node.kind) {
    case 'literal':
    case 'name':
      return node;
    case 'key':
      return { ...node, owner: change(node.owner) };
    case 'index':
      return { ...node, owner: change(node.owner), index: change(node.index) };
    case 'call':
      return { ...node, owner: change(node.owner), args: node.args.map((child) => change(child)) };
    case 'utility':
      return { ...node, args: node.args.map((child) => change(child)) };
    case 'not':
      return { ...node, operand: change(node.operand) };
    case 'binary':
      return { ...node, left: change(node.left), right: change(node.right) };
    case 'choice':
      return { ...node, test: change(node.test), yes: change(node.yes), no: change(node.no) };
    case 'default':
      return { ...node, value: change(node.value), fallback: change(node.fallback) };
    case 'join':
      return { ...node, parts: node.parts.map((child) => change(child)) };
  }
}

export function childrenOf(node: Expression): Expression[] {
  const children: Expression[] = [];
  mapChildren(node, (child) => (children.push(child), child));
  return children;
}

/** The node and everything below it. */
export function nodesOf(node: Expression): Expression[] {
  return [node, ...childrenOf(node).flatMap(nodesOf)];
}
