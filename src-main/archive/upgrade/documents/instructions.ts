// The instructions that set a property, in a property step or round an HTTP call.
import { isList, toMap } from '#shared/values/value';
import { changed, objectsAt, renameKey, textAt, type Fields } from '../draft';
import { fill } from '../expressions/build';
import { isPathSum, writeOperandPath, writePath } from '../expressions/path';
import { mayBeText, traitsOf } from '../expressions/traits';
import { Untranslatable, type Expression } from '../syntax/tree';
import { writePieces } from '../templates/pieces';
import { print } from '../templates/print';
import { setPath, upgradePlainPath, upgradeTemplate, withPath, type Site } from './site';

/** Whether a property step can still take the value by its `fromObjectPath`. Otherwise it is stored as text. */
export function staysPath(value: Expression): boolean {
  if (value.kind === 'binary') return isPathSum(value);
  const traits = traitsOf(value);
  // EDDI 6 renders the text that a path finds, even what the user typed.
  return writePath(value) !== undefined && !(mayBeText(traits) && traits.characters.includes('{'));
}

export function upgradeSetter(site: Site, setter: Fields): void {
  if (!isList(setter.get('setProperties'))) return;
  const instructions = objectsAt(setter, 'setProperties');
  setter.set(
    'setProperties',
    instructions.flatMap((each) => [...upgradeInstruction(site, each), each]),
  );
}

/** `isReadBelow` says whether the bot reads keys of a property. */
export function upgradeCallInstruction(
  site: Site,
  instruction: Fields,
  isReadBelow: (name: string) => boolean,
): void {
  upgradeTemplates(site, instruction);
  withPath(site, [instruction, 'fromObjectPath'], (value) => {
    const path = writePath(value);
    if (path === undefined || !staysPath(value)) return storeAsText(site, instruction, value);
    const isObject = isReadBelow(textAt(instruction, 'name')) && instruction.get('convertToObject') !== true;
    if (!isObject) return setPath(site, [instruction, 'fromObjectPath'], path);
    // Round a call, a path stores nothing but text.
    storeAsText(site, instruction, fill('#json.serialize(a)', value));
    instruction.set('convertToObject', true);
  });
}

/** Gives the instructions that must run before this one. */
function upgradeInstruction(site: Site, instruction: Fields): Fields[] {
  upgradeTemplates(site, instruction);
  const hasTarget = textAt(instruction, 'toObjectPath') !== '';
  upgradePlainPath(site, [instruction, 'toObjectPath']);
  const partialSums: Fields[] = [];

  /** A path holds one operator, so the other terms of a sum wait in properties of the step. */
  function term(node: Expression, isLeft: boolean): string {
    if (node.kind === 'literal' && !isLeft) return String(Number(node.value));
    const path = writeOperandPath(node);
    if (path !== undefined) return path;
    const value = node.kind === 'literal' ? { valueInt: node.value } : { fromObjectPath: sum(node) };
    const name = `${textAt(instruction, 'name').replace(/\W/g, '')}_part${partialSums.length + 1}`;
    partialSums.push(toMap({ name, ...value, scope: 'step' }));
    return `properties.${name}`;
  }
  function sum(node: Expression): string {
    if (node.kind !== 'binary') return writePath(node) ?? '';
    const turns = node.operator === '+' && node.left.kind === 'literal';
    return `${term(turns ? node.right : node.left, true)}${node.operator}${term(turns ? node.left : node.right, false)}`;
  }

  withPath(site, [instruction, 'fromObjectPath'], (value) => {
    if (staysPath(value) || (hasTarget && writePath(value)))
      setPath(site, [instruction, 'fromObjectPath'], sum(value));
    else if (hasTarget) throw new Untranslatable('"toObjectPath" can only be given what a path finds');
    else storeAsText(site, instruction, value);
  });
  if (partialSums.length > 0)
    changed(site.draft, [instruction], 'A long sum was split over properties of the step');
  return partialSums;
}

function upgradeTemplates(site: Site, instruction: Fields): void {
  for (const key of ['name', 'valueString']) upgradeTemplate(site, [instruction, key]);
  for (const [key, usual] of Object.entries(IDLE))
    if (instruction.get(key) === usual) instruction.delete(key);
}

/** EDDI 5 wrote these into every instruction. They say what holds anyway. */
const IDLE = {
  fromObjectPath: '',
  toObjectPath: '',
  convertToObject: false,
  runOnValidationError: false,
  override: true,
};

function storeAsText({ draft }: Site, instruction: Fields, value: Expression): void {
  const template = writePieces(print(value, { isEscaped: false, isUrl: false }), 1);
  for (const key of instruction.keys()) if (/^value[A-Z]/.test(key)) instruction.delete(key);
  renameKey(instruction, 'fromObjectPath', 'valueString');
  instruction.set('valueString', template);
  changed(
    draft,
    [instruction, 'valueString'],
    'A "fromObjectPath" that EDDI 6 would misread became a "valueString"',
  );
}
