// The texts of one reply as templates. What the author wrote prints as written, and values are never rendered.
import { findVariable } from '#shared/dialogues/phrasing';
import { splitPlaceholders, type Placeholder } from '#shared/dialogues/placeholders';
import type { Source } from '#shared/problems/source';
import { repeatedName } from './collections';
import { scratchName } from './drafts';
import { LOCATION_COLUMNS } from './locations';
import { didYouMean, report, type Plan, type Slot } from './plan';
import { plainText, stored, when } from './qute';
import { rowProperty } from './remember';
import { entitySlot, missingEntity } from './slots';

/** What the commands in a reply's texts ask for. It fills as the texts are compiled, in the order of reading. */
export interface Commands {
  readonly cleared: Set<Slot>;
  /** Printed before they are cleared. */
  readonly shown: Set<Slot>;
  endsTopic: boolean;
}

const ESCAPE_HTML = `.replace('&', '&amp;').replace('<', '&lt;').replace('>', '&gt;').replace('"', '&quot;').replace("'", '&#39;')`;

/** The property that keeps a value for the answer, which is rendered after its commands have run. */
export function shownName({ id }: Slot): string {
  return `shown_${id}`;
}

export function hasCommand(text: string): boolean {
  return /\$(?:clear|reset)/.test(text);
}

export interface TextSetting {
  readonly commands: Commands;
  readonly clears: boolean;
  readonly isHtml: boolean;
}

export function compileText(plan: Plan, text: string, source: Source, setting: TextSetting): string {
  const pieces = splitPlaceholders(text).map((piece) => {
    if (typeof piece === 'string') return { plain: piece };
    const place = { ...source, span: piece.span };
    if (runCommand(plan, piece, setting.commands)) return { plain: '' };
    const tags = printValue(plan, piece, place, setting, text);
    return tags === undefined ? { plain: piece.written } : { tags };
  });
  const hasTags = pieces.some(({ tags }) => tags);
  const plain = pieces.map((piece) => piece.plain ?? '').join('');
  // The server leaves a text alone unless a brace in it could open a tag.
  const template =
    hasTags || /\{[a-zA-Z#/!|]/.test(plain)
      ? pieces.map((piece) => piece.tags ?? plainText(piece.plain)).join('')
      : plain;
  return setting.clears ? template.trim() : template;
}

function runCommand(plan: Plan, { sigil, name, column }: Placeholder, commands: Commands): boolean {
  if (sigil !== '$' || column !== undefined) return false;
  const all = [...plan.variables.values(), ...plan.entitySlots.values()];
  const slots =
    name === 'clear' || name === 'reset' ? all : all.filter((slot) => name === `clear_${slot.name}`);
  for (const slot of slots) commands.cleared.add(slot);
  commands.endsTopic ||= name === 'reset';
  return slots.length > 0 || name === 'clear' || name === 'reset';
}

/** Undefined if the placeholder stays as it is written. */
function printValue(
  plan: Plan,
  placeholder: Placeholder,
  source: Source,
  setting: TextSetting,
  text: string,
): string | undefined {
  const { sigil, name, column, written, span } = placeholder;
  const use = sigil === '$' ? findVariable(name, plan.content.variables) : undefined;
  // In a URL, %C3%A4 is a letter.
  const mayBeEncoded = /^%[\da-f]{2}/i.test(written) && /^%[\da-f]{2}/i.test(text.slice(span.end - 1));
  if (sigil === '%' && mayBeEncoded && !plan.tables.get(name.toLowerCase())) return undefined;
  const slot =
    sigil === '%' ? entitySlot(plan, name.toLowerCase(), source) : use && plan.variables.get(use.name);
  if (!slot) {
    if (!use) reportUnknown(plan, placeholder, source);
    return undefined;
  }
  if (sigil === '%' && !plan.asked.includes(slot)) {
    report(
      plan,
      'warning',
      'never-named',
      source,
      `No phrasing has %${name}%, so ${written} prints nothing. Put %${name}% into one.`,
    );
  }
  if (setting.commands.cleared.has(slot)) return '';
  if (setting.clears) setting.commands.shown.add(slot);

  const value = stored(setting.clears ? scratchName(shownName(slot)) : slot.name);
  const print = (expression: string): string => `{${expression}${setting.isHtml ? ESCAPE_HTML : ''}}`;
  if (column !== undefined) {
    const position = positionOf(plan, slot, column.trim(), source);
    if (position === undefined) return undefined;
    const row = stored(rowProperty(plan, slot));
    return position === 0
      ? print(value)
      : when(`${value} && ${row}`, print(`json:deserialize(${row}).get(${position})`));
  }
  if (use?.trigger === undefined) return print(value);
  if (use.trigger === 'duplicate')
    return print(`${stored(scratchName(repeatedName(slot)))}.replaceFirst(', ', '')`);
  const values = `${value}.split(', ')`;
  return when(`${values}.length >= ${use.trigger}`, print(`${values}.get(${use.trigger - 1})`));
}

function reportUnknown(plan: Plan, { sigil, name, written }: Placeholder, source: Source): void {
  const variable = name.replace(/^clear_/, '');
  const fault =
    sigil === '%'
      ? missingEntity(name)
      : `There is no variable "${variable}". ${didYouMean(variable, plan.variables.keys())}Declare it under "variables".`;
  const code = sigil === '%' ? 'unknown-entity' : 'unknown-variable';
  report(plan, 'warning', code, source, `${fault} If ${written} is meant as text, put a \\ before it.`);
}

/** Where a column's cell stands in the slot's stored row. */
function positionOf(
  plan: Plan,
  { table, variable, name }: Slot,
  column: string,
  source: Source,
): number | undefined {
  const columns = variable.type === 'location' ? LOCATION_COLUMNS : (table?.entity?.columns ?? []);
  const index = columns.findIndex((heading) => heading.trim().toLowerCase() === column.toLowerCase());
  if (index < 0) {
    const remedy =
      columns.length > 0
        ? `${didYouMean(column, columns)}Use one of: ${columns.join(', ')}.`
        : `Write $${name}$.`;
    report(
      plan,
      'error',
      'unknown-column',
      source,
      `"${table?.entity?.name ?? name}" has no column "${column}". ${remedy}`,
    );
    return undefined;
  }
  if (!table) return index;
  if (!table.printed.includes(index)) table.printed.push(index);
  return table.printed.indexOf(index);
}
