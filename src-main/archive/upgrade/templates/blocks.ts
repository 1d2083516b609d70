// The attributes of `[# …]`, as Qute's sections.
import { fill } from '../expressions/build';
import { loopLocals, lower, withLocals, type Scope } from '../expressions/lower';
import { truthOf } from '../expressions/operators';
import { writeTest, writeValue } from '../expressions/qute';
import { traitsOf, WHOLE } from '../expressions/traits';
import { readAssignments, readExpression, readIteration } from '../syntax/expression';
import { attempt, literal, Untranslatable, type Block, type Expression } from '../syntax/tree';
import { writeList } from './print';

/** What the attributes read so far make of a block. */
export interface Frame {
  readonly scope: Scope;
  /** The openers of the sections round the body, outermost first. */
  readonly sections: readonly string[];
  /** The nearest `th:switch`, and the tests of its cases so far. */
  readonly switched?: { readonly subject: Expression; readonly cases: Expression[] };
  /** What is printed in place of the body. */
  readonly content?: { readonly value: Expression; readonly isEscaped: boolean };
}

type Attribute = (written: string, frame: Frame) => Frame;

/** In the order in which Thymeleaf applies them, wherever they are written. */
const ATTRIBUTES = new Map<string, Attribute>([
  ['th:each', each],
  [
    'th:switch',
    (written, frame) => ({ ...frame, switched: { subject: valueOf(written, frame), cases: [] } }),
  ],
  ['th:case', oneCase],
  ['th:if', (written, frame) => onlyIf(truthOf(valueOf(written, frame), 'thymeleaf'), true, frame)],
  ['th:unless', (written, frame) => onlyIf(truthOf(valueOf(written, frame), 'thymeleaf'), false, frame)],
  ['th:with', (written, frame) => readAssignments(written).reduce(assign, frame)],
  [
    'th:text',
    (written, frame) => ({ ...frame, content: { value: valueOf(written, frame), isEscaped: true } }),
  ],
  [
    'th:utext',
    (written, frame) => ({ ...frame, content: { value: valueOf(written, frame), isEscaped: false } }),
  ],
]);

export function enterBlock({ attributes, closer }: Block, { scope, switched }: Frame): Frame {
  if (closer === undefined) throw new Untranslatable('it is never closed');
  const unknown = [...attributes.keys()].find((name) => !ATTRIBUTES.has(name));
  if (unknown) throw new Untranslatable(`Qute has nothing like ${unknown}`);
  let frame: Frame = { scope, switched, sections: [] };
  for (const [name, apply] of ATTRIBUTES) {
    const written = attributes.get(name);
    if (written !== undefined) frame = apply(written, frame);
  }
  return frame;
}

function valueOf(written: string, { scope }: Frame): Expression {
  return lower(readExpression(written, 'thymeleaf'), scope);
}

function inside(opener: string, frame: Frame, locals: readonly [string, Expression][] = []): Frame {
  return { ...frame, sections: [...frame.sections, opener], scope: withLocals(frame.scope, locals) };
}

function onlyIf(test: Expression, wanted: boolean, frame: Frame): Frame {
  return inside(`if ${writeTest(test, wanted)}`, frame);
}

function each(written: string, frame: Frame): Frame {
  const { item, status, list } = readIteration(written);
  const [from, to, step] = list.kind === 'utility' && list.name === 'numbers.sequence' ? list.args : [];
  if (from?.kind === 'literal' && from.value === 1 && to && !step) {
    // A loop over a number counts from 1.
    const last = lower(to, frame.scope);
    return inside(`for ${item} in ${writeValue(last)}`, frame, [
      ...loopLocals(item, status, last),
      [item, { kind: 'name', name: item, traits: WHOLE }],
      [`${status}.size`, last],
    ]);
  }
  const items = lower(list, frame.scope);
  return inside(`for ${item} in ${writeList(items)}`, frame, loopLocals(item, status, items));
}

function oneCase(written: string, frame: Frame): Frame {
  if (!frame.switched) throw new Untranslatable('it stands in no th:switch');
  const { subject, cases } = frame.switched;
  const value = written.trim() === '*' ? undefined : valueOf(written, frame);
  const test = value ? fill('a == b', subject, value) : literal(true);
  // Only the first case that matches is shown, and different literals exclude one another anyway.
  const earlier = value?.kind === 'literal' ? [] : cases;
  const alone = earlier.reduce((all, other) => fill('a && !b', all, other), test);
  cases.push(test);
  return onlyIf(alone, true, frame);
}

/** A value that `{#let}` cannot hold, such as a conditional, is written out wherever it is used. */
function assign(frame: Frame, [name, written]: [string, Expression]): Frame {
  const value = lower(written, frame.scope);
  const local: Expression = { kind: 'name', name, traits: traitsOf(value) };
  return attempt(
    () => inside(`let ${name}=${writeValue(value)}`, frame, [[name, local]]),
    () => ({ ...frame, scope: withLocals(frame.scope, [[name, value]]) }),
  );
}
