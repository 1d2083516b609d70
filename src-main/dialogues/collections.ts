// A collection is one text with commas. In the lists here, every value has a comma in front, the first too.
import type { Trigger } from '#shared/dialogues/phrasing';
import { scratch, setScratch, type Placed } from './drafts';
import { askedOfType, usesOf, type Plan, type Slot } from './plan';
import { each, given, listLiteral, stored, when } from './qute';

export function triggerFlag({ id }: Slot, trigger: Trigger): string {
  return `!${id}_${trigger};`;
}

/** An expression for what the collection holds once the message's values are added. */
export function gathered({ id }: Slot): string {
  return `${scratch(`gathered_${id}`)}.substring(2)`;
}

/** The property with the values of the message that the collection held already. */
export function repeatedName({ id }: Slot): string {
  return `repeated_${id}`;
}

export function collectionInstructions(plan: Plan): Placed[] {
  return askedOfType(plan, 'collection').flatMap((slot) => {
    const { id, table, source } = slot;
    const rows = `${scratch('line')}.replaceAll('.*?<${table?.mark}:(\\d+)=(\\d+)>.*?(?=#\\1;)|.+', '"$2",')`;
    const named = {
      held: held(slot),
      values: listLiteral(table?.rows.map(({ cells }) => cells[0]) ?? []),
      rows: `json:deserialize(str:concat('[', ${rows}, '""]'))`,
    };
    const listed = (test: string): string => {
      const value = given(
        { value: 'values.get(json:deserialize(row))' },
        when(`${test}(str:concat(', ', value, ','))`, ', {value}'),
      );
      return each('row', 'rows', when('row && rows.indexOf(row) == row_index', value));
    };
    return [
      setScratch(`gathered_${id}`, given(named, `{held}${listed("!held.concat(',').contains")}`), source),
      setScratch(repeatedName(slot), given(named, listed("held.concat(',').contains")), source),
    ];
  });
}

/** Prints the flag of each trigger that the message sets off. */
export function collectionFlags({ phrasings }: Plan): string {
  const flags = phrasings.flatMap(usesOf).map(({ slot, trigger }) => {
    if (trigger === undefined) return '';
    const flag = triggerFlag(slot, trigger);
    if (trigger === 'duplicate') return when(scratch(repeatedName(slot)), flag);
    // Splitting gives one part more than there are values.
    const isReached = `held.split(',').length <= ${trigger} && ${scratch(`gathered_${slot.id}`)}.split(',').length > ${trigger}`;
    return given({ held: held(slot) }, when(isReached, flag));
  });
  return [...new Set(flags)].join('');
}

function held({ name }: Slot): string {
  return `(${stored(name)} ? str:concat(', ', ${stored(name)}) : '')`;
}
