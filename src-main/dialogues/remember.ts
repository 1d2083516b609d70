// Stores what the chosen phrasing found. Values arrive through `valueString`, which is rendered only once.
import { captured, cutOutRun, lastWordOfRun, RUN } from './captures';
import { gathered } from './collections';
import { keep, onAction, scratch, setScratch, type Placed } from './drafts';
import { startExpiry } from './expiry';
import { placesFound } from './locations';
import { ownProperty, type Plan, type Slot, type Table } from './plan';
import { given, json, lookUp } from './qute';

export function setAction({ name }: Plan, slot: Slot): string {
  return `${name}/set/${slot.name}`;
}

/** The property with the cells of a slot's row, or a location's coordinates, as a JSON list. */
export function rowProperty(plan: Plan, { name }: Slot): string {
  return ownProperty(plan, name, 'row');
}

/** Call it once the answers are compiled, for they decide which columns are kept. */
export function rememberEntries(plan: Plan): Placed[] {
  return plan.asked.flatMap((slot) =>
    onAction(setAction(plan, slot), [...store(plan, slot), ...startExpiry(plan, slot)], slot.source),
  );
}

function store(plan: Plan, slot: Slot): Placed[] {
  const { name, variable, table, source } = slot;
  const set = (expression: string): Placed => keep(name, `{${expression}}`, source);
  if (variable.type === 'collection') return [set(gathered(slot))];
  if (variable.type === 'text') return [cutOutRun(slot), set(RUN)];
  if (variable.type === 'word') return [cutOutRun(slot), set(lastWordOfRun())];
  if (variable.type === 'location') {
    const place = `${placesFound(slot)}.get(0)`;
    const cells = `[{json:serialize(place.formatted_address.or(''))},"{point.lat.or('')}","{point.lng.or('')}"]`;
    const row = given({ place, point: 'place.geometry.location' }, cells);
    return [
      keep(rowProperty(plan, slot), row, source),
      set(`${place}.formatted_address.or(${scratch(`address_${slot.id}`)})`),
    ];
  }
  if (!table) return [set(captured(slot))];

  const row = setScratch('row', lookUp(printedCells(table), captured(slot)), source);
  const kept = table.printed.length > 1 ? [keep(rowProperty(plan, slot), `{${scratch('row')}}`, source)] : [];
  return [row, ...kept, set(`json:deserialize(${scratch('row')}).get(0)`)];
}

function printedCells({ rows, printed }: Table): Map<string, string> {
  return new Map(
    rows.map(({ cells }, row) => [String(row), json(printed.map((column) => cells[column] ?? ''))]),
  );
}
