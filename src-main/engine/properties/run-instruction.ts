import { inside, type Source } from '#shared/problems/source';
import { printValue } from '#shared/values/print';
import { Decimal, isInt32, isNumber, toValue, type Value, type ValueMap } from '#shared/values/value';
import { readPath } from '../paths/path';
import { renderTemplate } from '../templates/render';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import type { Instruction } from './instructions';
import { vault } from './secret';
import { holdContext, stepData, type Locals } from './step-data';
import { writeToPath } from './to-object-path';

/** An instruction whose name is known. */
interface Assignment extends Instruction {
  readonly name: string;
  readonly data: ValueMap;
}

export function runInstruction(turn: Turn, instruction: Instruction, locals: Locals): void {
  const { settings, source, unread } = instruction;
  if (settings.name === undefined) {
    throw new TurnFailure('This instruction has no "name". Add the name of the property to set.', source);
  }
  const data = stepData(turn, locals);
  const name = render(turn, settings.name, inside(source, 'name'), data);
  if (!settings.override && turn.property(name)) {
    const message = `"${name}" exists and "override" is false, so this instruction was skipped.`;
    return turn.note({ kind: 'note', level: 'info', source, message });
  }
  for (const field of unread ?? []) {
    const message = `The server ignores this "${field}" in a workflow. Move the instruction to a property file.`;
    turn.warn(inside(source, field), message);
  }

  const assignment = { ...instruction, name, data };
  if (settings.fromObjectPath === '') return assignWrittenValue(turn, assignment, locals);

  const found = readPath(settings.fromObjectPath, data);
  turn.tracer.read(settings.fromObjectPath, found ?? undefined);
  if (settings.toObjectPath === '') assignFoundValue(turn, assignment, found);
  else writeToPath(turn, settings.toObjectPath, found, inside(source, 'toObjectPath'), locals);
}

function assignFoundValue(turn: Turn, assignment: Assignment, found: Value): void {
  const { name, settings, data } = assignment;
  const source = inside(assignment.source, 'fromObjectPath');
  if (found === null) {
    turn.warn(source, `The path ${settings.fromObjectPath} found nothing, so "${name}" was not set.`);
  } else if (isNumber(found) && !isInt32(found) && !(found instanceof Decimal && found.bits === 32)) {
    turn.warn(
      source,
      `The path found ${printValue(found)}, but the server copies no decimal and no integer beyond 32 bits, ` +
        `so "${name}" was not set. A valueString can store the number as text.`,
    );
  } else {
    // Whatever text a path finds is a template to the server, even what the user typed.
    assign(turn, assignment, typeof found === 'string' ? render(turn, found, source, data) : found);
  }
}

/** Of several value fields the last wins, but a `valueString` is rendered and vaulted all the same. */
function assignWrittenValue(turn: Turn, assignment: Assignment, locals: Locals): void {
  const { name, settings, source, data } = assignment;
  const { valueString, valueObject, valueList, valueInt, valueFloat, valueBoolean } = settings;
  if (valueString) {
    const text = render(turn, valueString, inside(source, 'valueString'), data);
    if (settings.scope === 'secret') {
      holdContext(turn, locals);
      turn.setProperty(name, { value: vault(turn, name, text, source), scope: 'conversation' }, source);
    } else {
      assign(turn, assignment, text);
    }
  }

  const decimal = valueFloat === undefined ? undefined : new Decimal(valueFloat, 32);
  const literal = valueBoolean ?? decimal ?? valueInt ?? valueList ?? valueObject;
  if (literal !== undefined) {
    assign(turn, assignment, toValue(literal));
  } else if (valueString === '') {
    const message = `An empty "valueString" sets nothing. To empty "${name}", use a template such as {! empty !}.`;
    turn.warn(inside(source, 'valueString'), message);
  } else if (valueString === undefined && !assignment.unread?.length) {
    turn.warn(source, `This instruction has no value, so "${name}" was not set. Add "valueString", say.`);
  }
}

function assign(turn: Turn, { name, settings: { scope }, source }: Assignment, value: Value): void {
  turn.setProperty(name, { value, scope }, source);
  if (scope === 'secret') {
    turn.warn(inside(source, 'scope'), `"${name}" stays in the clear: only a valueString goes to the vault.`);
  }
}

function render(turn: Turn, template: string, source: Source, data: ValueMap): string {
  const rendering = renderTemplate(turn, template, source, data);
  if (rendering.ok) return rendering.text;
  throw new TurnFailure(rendering.error, source);
}
