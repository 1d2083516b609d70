// What each property of a bot can hold, from everything in the bot that sets it.
import { readExpressions, type Expression as Meaning } from '#main/engine/expressions/expression';
import { Decimal, type Value } from '#shared/values/value';
import { textsIn } from '#shared/values/walk';
import { staysPath } from './documents/instructions';
import { callsOf, instructionsOfCall, settersOf } from './documents/parts';
import { objectsAt, textAt, type Draft, type Fields } from './draft';
import { lower, type Scope } from './expressions/lower';
import {
  either,
  ID,
  specialIn,
  TEXT,
  traitsOf,
  traitsOfValue,
  UNKNOWN,
  type Traits,
} from './expressions/traits';
import { readExpression } from './syntax/expression';
import { wasTemplate } from './syntax/template';
import { attempt } from './syntax/tree';
import { traitsOfPieces } from './templates/pieces';
import { translateTemplate } from './templates/translate';

export interface Properties {
  /** None counts as present: that depends on the step that asks. */
  readonly traits: ReadonlyMap<string, Traits>;
  /** Those that are ever stored for one turn only. */
  readonly fleeting: ReadonlySet<string>;
  /** Whether the bot reads keys of this property, which must then be an object. */
  readonly isReadBelow: (name: string) => boolean;
}

interface Assignment {
  readonly name: string;
  /** Whether the value depends on nothing else. */
  readonly isConstant: boolean;
  readonly traitsIn: (scope: Scope) => Traits;
}

/** How many properties in a row may take their value from one another before nothing is assumed of the last. */
const ROUNDS = 8;

const VALUE_FIELDS = ['valueBoolean', 'valueFloat', 'valueInt', 'valueList', 'valueObject'];
const URI: Traits = { ...TEXT, characters: specialIn("&'/:?=,@.") };
const CUT = /^\[[[(]\$\{#strings\.substring\(properties\.(\w+),[\d ,]+\)\}[\])]\]$/;
const READ_BELOW = /\bproperties\.(\w+)(?:\[|\.(?!(?:length|size|isEmpty)\b)\w+\b(?!\())/g;

export function surveyProperties(drafts: readonly Draft[], escapeHtml: boolean): Properties {
  const texts = drafts.flatMap(({ root }) => Array.from(textsIn(root), ([text]) => text));
  const readBelow = new Set(
    texts.flatMap((text) => Array.from(text.matchAll(READ_BELOW), ([, name]) => name)),
  );
  const inSteps = objectsAt(drafts.flatMap(settersOf), 'setProperties');
  const inCalls = drafts.flatMap(callsOf).flatMap(instructionsOfCall);
  const locations = new Set(inCalls.filter(takesLocation).map((instruction) => textAt(instruction, 'name')));
  const meanings = texts.filter((text) => text.includes('property('));

  const assignments = [
    ...inSteps.flatMap((instruction) => fromStep(instruction, escapeHtml)),
    ...inCalls.map(
      (instruction) => fromLocation(instruction, locations) ?? fromCall(instruction, escapeHtml, readBelow),
    ),
    ...meanings.flatMap(fromMeanings),
    ...['user_input', 'lang'].map((name) => constant(name, TEXT)),
  ];
  const fleeting = [...inSteps, ...inCalls].filter((instruction) => instruction.get('scope') === 'step');
  return {
    traits: settle(assignments),
    fleeting: new Set(fleeting.map((instruction) => textAt(instruction, 'name'))),
    isReadBelow: (name) => readBelow.has(name),
  };
}

/** Whether an instruction of a property step sets its property, come what may. */
export function alwaysSets(instruction: Fields): boolean {
  if (instruction.get('fromObjectPath')) return false;
  return textAt(instruction, 'valueString') !== '' || valueOf(instruction) !== undefined;
}

/** Starts from the constants, and works the rest out again until nothing changes. */
function settle(assignments: readonly Assignment[]): Map<string, Traits> {
  // A name that is itself a template may turn out to be any that starts like it.
  const prefixes = assignments.flatMap(({ name }) => (wasTemplate(name) ? name.split('[', 1) : []));
  const evaluate = (chosen: readonly Assignment[], properties: Scope['properties']): Map<string, Traits> => {
    const result = new Map<string, Traits>();
    for (const { name, traitsIn } of chosen) {
      const isOpen = prefixes.some((prefix) => name.startsWith(prefix));
      const traits = isOpen ? UNKNOWN : traitsIn({ properties, locals: new Map(), doubt: () => undefined });
      result.set(name, { ...either(result.get(name) ?? traits, traits), isPresent: false });
    }
    return result;
  };

  let known = evaluate(
    assignments.filter(({ isConstant }) => isConstant),
    new Map(),
  );
  for (let round = 1; ; round++) {
    const next = evaluate(assignments, known);
    const unsettled = [...next.keys()].filter(
      (name) => JSON.stringify(next.get(name)) !== JSON.stringify(known.get(name)),
    );
    known = next;
    if (unsettled.length > 0 && round < ROUNDS) continue;
    for (const name of unsettled) known.delete(name);
    return known;
  }
}

function fromStep(instruction: Fields, escapeHtml: boolean): Assignment[] {
  const name = textAt(instruction, 'name');
  const path = textAt(instruction, 'fromObjectPath');
  const target = /^properties\.(\w+)/.exec(textAt(instruction, 'toObjectPath'))?.[1];
  if (target) return [constant(target, UNKNOWN)];
  if (path) return [{ name, isConstant: false, traitsIn: (scope) => traitsOfPath(path, scope) }];
  const value = valueOf(instruction);
  return [value === undefined ? fromTemplate(instruction, escapeHtml) : constant(name, traitsOfValue(value))];
}

function takesLocation(instruction: Fields): boolean {
  return /^\w{0,80}head\w{0,80}\.location$/i.test(textAt(instruction, 'fromObjectPath'));
}

/** A reply's `Location` header is a URI, and what a bot cuts out of one and calls an id or a version is just that. */
function fromLocation(instruction: Fields, locations: ReadonlySet<unknown>): Assignment | undefined {
  const name = textAt(instruction, 'name');
  if (takesLocation(instruction)) return constant(name, URI);
  const source = CUT.exec(textAt(instruction, 'valueString'))?.[1];
  return locations.has(source) && /(Id|Version)$/.test(name)
    ? constant(name, { ...ID, isNumeral: undefined })
    : undefined;
}

function fromCall(instruction: Fields, escapeHtml: boolean, readBelow: ReadonlySet<unknown>): Assignment {
  const name = textAt(instruction, 'name');
  if (instruction.get('convertToObject') === true || readBelow.has(name)) return constant(name, UNKNOWN);
  return instruction.get('fromObjectPath') ? constant(name, TEXT) : fromTemplate(instruction, escapeHtml);
}

function fromTemplate(instruction: Fields, escapeHtml: boolean): Assignment {
  const template = textAt(instruction, 'valueString');
  return {
    name: textAt(instruction, 'name'),
    isConstant: !wasTemplate(template),
    traitsIn: (scope) => traitsOfPieces(translateTemplate(template, { scope, escapeHtml }).pieces),
  };
}

/** `property(name(value))`, wherever it is written. */
function fromMeanings(text: string): Assignment[] {
  if (wasTemplate(text))
    return Array.from(text.matchAll(/property\(([^(]*)\(/g), ([, name = '']) => constant(name, UNKNOWN));
  const leaf = (names: readonly string[], { name, args: [first] }: Meaning): Assignment[] => {
    if (first) return leaf([...names, name], first);
    // With a wildcard it is a rule's pattern, and sets nothing.
    return name === '*' ? [] : [constant(names.join('.'), traitsOfValue(readMeaning(name)))];
  };
  return readExpressions(text).flatMap(({ name, args: [first] }) =>
    name === 'property' && first ? leaf([], first) : [],
  );
}

function readMeaning(text: string): Value {
  if (/^\d+$/.test(text)) return Number(text);
  if (/^\d+\.\d+$/.test(text)) return new Decimal(Number(text));
  return /^(true|false)$/i.test(text) ? /^t/i.test(text) : text;
}

function traitsOfPath(path: string, scope: Scope): Traits {
  return attempt(
    () => {
      const value = lower(readExpression(path, 'ognl'), scope);
      const traits = traitsOf(value);
      if (staysPath(value)) return traits;
      return {
        ...traits,
        ...(traits.type === 'whole' || traits.type === 'boolean'
          ? { isStoredAsText: true }
          : { type: 'text' }),
      };
    },
    () => UNKNOWN,
  );
}

function valueOf(instruction: Fields): Value | undefined {
  const field = VALUE_FIELDS.find((key) => instruction.get(key) != null);
  const value = field === undefined ? undefined : instruction.get(field);
  if (field === 'valueInt') return 0;
  return field === 'valueFloat' && !(value instanceof Decimal) ? new Decimal(0) : value;
}

function constant(name: string, traits: Traits): Assignment {
  return { name, isConstant: true, traitsIn: () => traits };
}
