// A parsed template. Offsets count UTF-16 units from the start of its text, and an end is exclusive.
import type { Value } from '#shared/values/value';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A stretch of the template with what is written there. */
export interface Piece extends Span {
  readonly text: string;
}

export type Expression = Literal | Path;

export interface Literal extends Span {
  readonly kind: 'literal';
  /** `3L` is a bigint. */
  readonly value: Value;
}

export interface Path extends Piece {
  readonly kind: 'path';
  readonly namespace: string | undefined;
  readonly parts: readonly [Part, ...Part[]];
}

/** One step of a path. Its span is that of the name, with the brackets if it has some. */
export interface Part extends Span {
  /** `.a`, `['a']`, `.a(…)`, `x a y`, `??`, and an operator with nothing after it, which finds nothing. */
  readonly form: 'key' | 'bracket' | 'call' | 'infix' | 'safe' | 'dangling';
  readonly name: string;
  readonly args: readonly Expression[];
}

export type Condition = Expression | Negation | Chain;
export type Ordering = '>' | '>=' | '<' | '<=';
export type Operator = Ordering | '==' | '!=' | '&&' | '||';

export interface Negation {
  readonly kind: 'not';
  readonly operand: Condition;
}

/** Operands of one rank, from left to right. */
export interface Chain {
  readonly kind: 'chain';
  readonly first: Condition;
  readonly links: readonly Link[];
}

export interface Link {
  /** Without one, the operand takes the place of all that came before it. */
  readonly operator: Operator | undefined;
  readonly operand: Condition;
}

export type Body = readonly Node[];

/** A section's span is that of its opening tag. */
export type Node = Span & (Text | Output | Section);

export interface Text {
  readonly kind: 'text';
  /** Without escapes and standalone lines. */
  readonly text: string;
}

export interface Output {
  readonly kind: 'output';
  readonly expression: Expression;
}

export type Section = If | Loop | When | Let | With | Eval | Fragment | Include;

export interface If {
  readonly kind: 'if';
  readonly branches: readonly Branch[];
}

export interface Branch extends Span {
  /** Undefined in a plain `{#else}`. */
  readonly condition: Condition | undefined;
  /** What is written first in the condition and has no effect on the server. */
  readonly ignored?: Condition;
  readonly body: Body;
}

export interface Loop {
  readonly kind: 'loop';
  readonly alias: string;
  readonly list: Expression;
  readonly body: Body;
  readonly otherwise: Body;
}

export interface When {
  readonly kind: 'when';
  readonly subject: Expression;
  readonly cases: readonly Case[];
}

export interface Case extends Span {
  /** As written. Undefined for equality, and in a case without operands, which always matches. */
  readonly test: string | undefined;
  readonly operands: readonly Expression[];
  readonly body: Body;
}

export interface Binding {
  readonly name: string;
  /** Written `name?=value`: it holds only where the name has no value yet. */
  readonly isDefault: boolean;
  readonly value: Expression;
}

export interface Let {
  readonly kind: 'let';
  readonly bindings: readonly Binding[];
  readonly body: Body;
}

export interface With {
  readonly kind: 'with';
  readonly subject: Expression;
  readonly body: Body;
}

export interface Eval {
  readonly kind: 'eval';
  readonly template: Expression;
  readonly bindings: readonly Binding[];
}

export interface Fragment {
  readonly kind: 'fragment';
  readonly shown: Expression;
  readonly body: Body;
}

export interface Include {
  readonly kind: 'include';
}
