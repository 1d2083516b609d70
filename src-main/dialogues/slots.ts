import type { Variable } from '#shared/dialogues/dialogue-file';
import type { Entity } from '#shared/dialogues/entity';
import { isName } from '#shared/dialogues/placeholders';
import { isEmptyRange, parseRange, type Bound } from '#shared/dialogues/range';
import { namesOf, rowsOfValues, type Row } from '#shared/dialogues/values';
import { wordsOf } from '#shared/dialogues/words';
import { inside, type Source } from '#shared/problems/source';
import { report, type Scope, type Slot, type Table } from './plan';

/** The commands, and the compiler's own properties. */
const RESERVED = /^(?:clear$|reset$|clear_|dialogues_)/;

export function declareVariables(scope: Scope): void {
  for (const [name, variable] of Object.entries(scope.content.variables ?? {})) {
    const source = inside(scope.root, 'variables', name);
    if (!isName(name) || RESERVED.test(name)) {
      const remedy = isName(name)
        ? 'It is reserved; choose another.'
        : 'Begin with a letter, and use only letters, digits, _ and -.';
      report(
        scope,
        'error',
        'variable-name',
        { ...source, isKey: true },
        `"${name}" cannot name a variable. ${remedy}`,
      );
      continue;
    }
    const id = scope.variables.size;
    const table = tableOf(scope, variable, `v${id}`, source);
    if (variable.type === 'entity' && !table) continue;
    scope.variables.set(name, {
      id,
      name,
      variable,
      source,
      table,
      bounds: boundsOf(scope, variable, source),
    });
  }
}

/** Where `%name%` keeps its row. Undefined if there is no such entity. */
export function entitySlot(scope: Scope, name: string, usedAt: Source): Slot | undefined {
  const known = scope.entitySlots.get(name);
  const table = entityTable(scope, name);
  if (known || !table) return known;
  const namesake = scope.variables.get(name);
  if (namesake?.table === table) return namesake;
  const slot: Slot = {
    id: scope.variables.size + scope.entitySlots.size,
    name: namesake ? `${name}_entity` : name,
    variable: { type: 'entity', entity: name },
    source: { file: usedAt.file, path: usedAt.path },
    bounds: [],
    table,
  };
  scope.entitySlots.set(name, slot);
  return slot;
}

export function missingEntity(name: string): string {
  return `There is no entity "${name}". Add entities/${name}.csv, mend it if it has errors, or correct the name.`;
}

function entityTable(scope: Scope, name: string): Table | undefined {
  if (!scope.tables.has(name)) {
    const entity = scope.findEntity(name);
    scope.tables.set(name, entity && makeTable(`e${scope.tables.size}`, entity.rows, entity));
  }
  return scope.tables.get(name);
}

function makeTable(mark: string, rows: readonly Row[], entity?: Entity): Table {
  const names = namesOf(rows);
  const longestName = [...names.keys()].reduce((most, name) => Math.max(most, name.split(' ').length), 1);
  return { mark, rows, names, longestName, entity, printed: [0] };
}

function tableOf(scope: Scope, variable: Variable, mark: string, source: Source): Table | undefined {
  if (variable.type === 'entity') {
    const table = entityTable(scope, variable.entity.toLowerCase());
    if (!table)
      report(scope, 'error', 'unknown-entity', inside(source, 'entity'), missingEntity(variable.entity));
    return table;
  }
  if (!('values' in variable)) return undefined;

  const rows = rowsOfValues(variable);
  const refuse = (message: string): void =>
    report(scope, 'error', 'variable-values', inside(source, 'values'), message);
  if (rows.length === 0) refuse('There are no values. List what users may say.');
  for (const {
    cells: [value = ''],
    synonyms,
  } of rows) {
    if (wordsOf([value, ...synonyms].join(' ')).length === 0)
      refuse(`"${value}" has no word that users could say. Give it a synonym, or remove it.`);
    else if (variable.type === 'collection' && value.includes(',')) {
      refuse(
        `Commas separate what a collection holds, so "${value}" cannot have one. Remove it; users may still type it.`,
      );
    }
  }
  return makeTable(mark, rows);
}

function boundsOf(scope: Scope, variable: Variable, source: Source): Bound[] {
  if (variable.type !== 'number') return [];
  const bounds = parseRange(variable.range);
  const place = inside(source, 'range');
  if (!bounds) {
    report(
      scope,
      'error',
      'variable-range',
      place,
      `"${variable.range}" is no range. Write bounds with <, <=, > or >=, such as ">=0 <=120".`,
    );
  } else if (isEmptyRange(bounds)) {
    report(
      scope,
      'warning',
      'empty-range',
      place,
      `No number is ${variable.range}: all bounds must hold at once. Correct one of them.`,
    );
  }
  return bounds ?? [];
}
