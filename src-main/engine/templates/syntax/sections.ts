import { readCondition, readElseCondition, OPERATORS } from './condition';
import { readExpression } from './expression';
import { refuse } from './fault';
import { valuesOf, type Parameters } from './parameters';
import type { Binding, Branch, Case, Expression, Node, Piece, Section, Span } from './tree';

/** A tag and what follows it: the opening one of a section, or one like `{#else}` inside. */
export interface Block extends Span, Parameters {
  readonly name: string;
  readonly body: Node[];
}

export interface SectionSyntax {
  /** The names of the tags that start further blocks. */
  readonly blocks?: readonly string[];
  /** Without an end tag, it lasts to the end of its parent. */
  readonly endIsOptional?: boolean;
  read(main: Block, others: readonly Block[]): Section;
}

const IF: SectionSyntax = {
  blocks: ['else'],
  read: (main, others) => ({ kind: 'if', branches: [readIf(main), ...others.map(readElse)] }),
};

const LOOP: SectionSyntax = {
  blocks: ['else'],
  read(main, [otherwise]) {
    const { named, unnamed, body, start } = main;
    // The word between alias and list can be any, but without it the two change places.
    const [alias, list] = unnamed.length >= 3 ? [unnamed[0], unnamed[2]] : [unnamed[1], unnamed[0]];
    return {
      kind: 'loop',
      alias: (named.get('alias') ?? alias)?.text ?? 'it',
      list: readExpression(named.get('iterable') ?? list ?? { text: 'this', start, end: start }),
      body,
      otherwise: otherwise?.body ?? [],
    };
  },
};

const WHEN: SectionSyntax = {
  blocks: ['is', 'case', 'else'],
  read: (main, others) => ({
    kind: 'when',
    subject: readExpression(required(main, 'value')),
    cases: others.map(readCase),
  }),
};

const LET: SectionSyntax = {
  endIsOptional: true,
  read: (main) => ({ kind: 'let', bindings: readBindings(main), body: main.body }),
};

export const SECTIONS: ReadonlyMap<string, SectionSyntax> = new Map(
  Object.entries<SectionSyntax>({
    if: IF,
    for: LOOP,
    each: LOOP,
    when: WHEN,
    switch: WHEN,
    let: LET,
    set: LET,
    with: {
      read: (main) => ({ kind: 'with', subject: readExpression(required(main, 'object')), body: main.body }),
    },
    eval: {
      read: (main) => ({
        kind: 'eval',
        template: readExpression(required(main, 'template')),
        bindings: readBindings(main),
      }),
    },
    fragment: { read: (main) => readFragment(main, !main.unnamed.some(({ text }) => text === '_hidden')) },
    capture: { read: (main) => readFragment(main, false) },
    insert: { read: (main) => ({ kind: 'fragment', shown: constant(true, main), body: main.body }) },
    include: { endIsOptional: true, read: () => ({ kind: 'include' }) },
  }),
);

function readIf(block: Block): Branch {
  const { start, end, body } = block;
  if (block.unnamed.length === 0 && !block.named.has('condition')) refuseAssignment(block);
  return { condition: readCondition(conditionWords(block), block), body, start, end };
}

function readElse(block: Block): Branch {
  const { start, end, body } = block;
  // The first word is taken for `if`, whatever it is.
  const words = conditionWords(block).slice(1);
  return { condition: undefined, ...(words.length > 0 && readElseCondition(words, block)), body, start, end };
}

function conditionWords(block: Block): Piece[] {
  const words = valuesOf(block);
  if (OPERATORS.has(words.at(-1)?.text ?? '')) refuseAssignment(block);
  return words;
}

function refuseAssignment({ named }: Block): void {
  for (const [name, value] of named) {
    refuse(
      { start: value.start - 1, end: value.end },
      name.startsWith('!(')
        ? 'The server cannot read an = inside !(…). Write eq, ne, ge or le in place of the operator.'
        : 'The server takes this = for an assignment. Compare with ==, with a space on either side of the operator.',
    );
  }
}

function readCase(block: Block): Case {
  const { start, end, body } = block;
  const words = valuesOf(block);
  const test = words.length > 1 ? words.shift()?.text : undefined;
  return { test, operands: words.map((word) => readExpression(word)), body, start, end };
}

function readBindings({ named, unnamed }: Block): Binding[] {
  // A word without a name is bound to nothing, but its faults count.
  for (const word of unnamed) readExpression(word);
  return [...named].map(([name, value]) => ({
    name: name.replace(/\?$/, ''),
    isDefault: name.endsWith('?'),
    value: readExpression(value),
  }));
}

function readFragment(main: Block, isShown: boolean): Section {
  const id = required(main, 'id');
  if (!/^(['"]?)\w+\1$/.test(id.text))
    refuse(id, 'This cannot name a fragment. Use only letters, digits and _.');
  const rendered = main.named.get('rendered');
  return {
    kind: 'fragment',
    shown: rendered ? readExpression(rendered) : constant(isShown, main),
    body: main.body,
  };
}

function required(block: Block, name: string): Piece {
  return (
    block.named.get(name) ??
    block.unnamed[0] ??
    refuse(block, `{#${block.name}} lacks its ${name}. Add it after the name.`)
  );
}

function constant(value: boolean, { start }: Span): Expression {
  return { kind: 'literal', value, start, end: start };
}
