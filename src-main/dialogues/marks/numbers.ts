import type { Bound } from '#shared/dialogues/range';
import type { Slot } from '../plan';
import { given, when } from '../qute';
import { atWords, CUT, forEachForm, mark, type Form } from './mark';

/** Marks every number, in range or not. */
export const ANY_NUMBER = 'number';

const GROUPED_IN_ENGLISH = String.raw`([1-9]\d{0,2}(?:,\d{3}){1,4})(?:\.(\d{1,15}))?`;
/** `1.000` alone is a decimal. */
const GROUPED_IN_GERMAN = String.raw`([1-9]\d{0,2}\.\d{3}(?=[.,]\d)(?:\.\d{3}){0,3})(?:,(\d{1,15}))?`;
const PLAIN = String.raw`(\d{1,30})(?:[.,](\d{1,15}))?`;

const NUMBER: Form = {
  before: String.raw`(?<!\d[.,])`,
  pattern: `(?:${GROUPED_IN_ENGLISH}|${GROUPED_IN_GERMAN}|${PLAIN})(?!\\d)`,
  fields: ['$2$4$6', '$3$5$7'],
};

export function numberMark({ id }: Slot): string {
  return `v${id}`;
}

export function numberMarks(slots: readonly Slot[]): string {
  // A dash or a dot belongs to the number only if no word stands directly before it.
  const isAfter = (sign: string): string =>
    `isTouched && around.matches('(?s)(?:[^${CUT}]*[\\s(:=])?${sign}${CUT}.*')`;
  const named = {
    gap: 'pieces.get(at)',
    isTouched: "(gap.endsWith('-') || gap.endsWith('−') || gap.endsWith('.'))",
    whole: "field.get(1).replace(',', '').replace('.', '')",
    digits: "(field.get(2) ? str:concat(whole, '.', field.get(2)) : whole)",
    unsigned: `(${isAfter('[-−]?\\.')} ? str:concat('0.', whole) : digits)`,
    value: `(${isAfter('[-−]\\.?')} ? str:concat('-', unsigned) : unsigned)`,
  };
  const inRange = slots.map((slot) => {
    const own = mark(numberMark(slot), '{value}');
    return slot.bounds.length > 0 ? when(slot.bounds.map(condition).join(' && '), own) : own;
  });
  return atWords([], forEachForm([NUMBER], given(named, mark(ANY_NUMBER, '{value}') + inRange.join(''))));
}

function condition({ operator, limit }: Bound): string {
  return `value ${operator} ${limit}${Number.isInteger(limit) ? 'L' : 'd'}`;
}
