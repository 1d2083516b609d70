import type { Property } from '#shared/conversation/memory';
import { printValue } from '#shared/values/print';
import { Decimal, isInt32, type Value } from '#shared/values/value';
import { readExpressions, type Expression } from '../expressions/expression';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';

export interface NamedProperty extends Property {
  readonly name: string;
}

/** What the turn's `property(…)` expressions say: first those sent as context, then those of the input. */
export function propertiesInExpressions(turn: Turn): NamedProperty[] {
  const sent = [...turn.context]
    .filter(([key, { type }]) => type === 'expressions' && key.startsWith('properties'))
    .map(([, { value }]) => printValue(value));
  return [...sent, turn.record('expressions:parsed') ?? '']
    .filter((text) => text.includes('property'))
    .flatMap((text) => readExpressions(text))
    .flatMap(({ name, args: [assignment, scope] }) =>
      name === 'property' && assignment ? readProperty(assignment, scope?.name) : [],
    );
}

/** `a(b(v))` gives the name `a.b` the value `v`. */
function readProperty(assignment: Expression, scope: string | undefined): NamedProperty {
  const parts: string[] = [];
  let innermost = assignment;
  for (; innermost.args[0]; innermost = innermost.args[0]) parts.push(innermost.name);
  const name = parts.join('.');
  return {
    name,
    value: readValue(innermost.name, name),
    scope: scope === 'step' || scope === 'longTerm' ? scope : 'conversation',
  };
}

function readValue(text: string, name: string): Value {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  if (/^\d*\.\d+$/.test(text)) return new Decimal(Number(text), 32);
  if (!/^\d+$/.test(text)) return text;
  if (isInt32(Number(text))) return Number(text);
  throw new TurnFailure(
    `An expression gives the property "${name}" the number ${text}, but the server stops at 2147483647. ` +
      'Store longer numbers as text, with a valueString instruction.',
  );
}
