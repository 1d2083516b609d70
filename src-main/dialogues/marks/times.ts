import { given, when } from '../qute';
import { MONTH_NAME } from './dates';
import { anyOf, atWords, forEachForm, mark, numberAmong, WORD_END, type Form } from './mark';

export const TIME = 'time';

/** From one o'clock. */
const HOUR_NAMES = [
  'one eins ein',
  'two zwei',
  'three drei',
  'four vier',
  'five fünf',
  'six sechs',
  'seven sieben',
  'eight acht',
  'nine neun',
  'ten zehn',
  'eleven elf',
  'twelve zwölf',
];
const HOURS = Array.from({ length: 25 }, (_, hour) =>
  [hour, `0${hour}`, HOUR_NAMES[hour - 1]].join(' ').trim(),
);

const DIGITS = '2[0-4]|[01]?\\d';
const HOUR = `${DIGITS}|${anyOf(HOUR_NAMES)}`;
const MINUTE = '[0-5]\\d';
const CLOCK = "(?:uhr|h|o['’ ]?clock)";
const BEFORE_NOON = 'a\\.?m|in the morning|morgens|vormittags|früh';
const AFTER_NOON = 'p\\.?m|in the afternoon|in the evening|tonight|nachmittags|abends';
const HALF_OF_DAY = `${BEFORE_NOON}|${AFTER_NOON}`;
const TAIL = `(?: *${CLOCK})?(?: *(${HALF_OF_DAY}))?${WORD_END}(?![.:/]\\d)`;

/** The fields are the hour, the minute, the half of the day, and whether the hour has yet to be reached. */
const TIMES: readonly Form[] = [
  { pattern: `(${DIGITS})(?::|h| *uhr +)(${MINUTE})(?::${MINUTE})?${TAIL}`, fields: ['$2', '$3', '$4', ''] },
  {
    pattern: `(${HOUR})(?:\\.(${MINUTE}))?(?= *(?:${CLOCK}|${HALF_OF_DAY})${WORD_END})${TAIL}`,
    fields: ['$2', '$3', '$4', ''],
  },
  { pattern: `(?:quarter +(?:past|after)|viertel +nach) +(${HOUR})${TAIL}`, fields: ['$2', '15', '$3', ''] },
  { pattern: `half +past +(${HOUR})${TAIL}`, fields: ['$2', '30', '$3', ''] },
  { pattern: `halb +(${HOUR})${TAIL}`, fields: ['$2', '30', '$3', 'before'] },
  {
    pattern: `(?:quarter +to|viertel +vor|dreiviertel) +(${HOUR})${TAIL}`,
    fields: ['$2', '45', '$3', 'before'],
  },
  { pattern: `(?:noon|midday|mittag)${WORD_END}`, fields: ['12', '', '', ''] },
  { pattern: `(?:midnight|mitternacht)${WORD_END}`, fields: ['0', '', '', ''] },
].map((form) => ({ before: '(?<!\\d[.,:])', ...form }));

/** A bare hour is a time only after one of these words. */
const BARE_HOUR: Form = {
  before: '(?<=^at |^um |^gegen )',
  pattern: `(?!ein )(${HOUR})(?:\\.(${MINUTE}))?${WORD_END}(?![.,:/]\\d|\\.? *(?:${MONTH_NAME})${WORD_END})`,
  fields: ['$2', '$3', '', ''],
};

const KEYWORDS = 'quarter viertel dreiviertel half halb noon midday mittag midnight mitternacht';

export function timeMarks(): string {
  const named = {
    said: numberAmong(HOURS, 'field.get(1)'),
    minute: "(field.get(2) ? field.get(2) : '00')",
    half: 'field.get(3)',
    morning: '(said == 12 ? 0 : said)',
    afternoon: '(said mod 12 + 12)',
    // "Halb eins" is half past noon.
    unmarked: '(said == 1 && field.get(4) ? 13 : said)',
    marked: `(half.matches('${AFTER_NOON}') ? afternoon : morning)`,
    named: '(half ? marked : unmarked)',
    hour: '(field.get(4) ? (named + 23) : named)',
  };
  const time = mark(TIME, "{str:fmt('%02d', hour mod 24)}:{minute}");
  const body = given(named, when("said < 24 || minute == '00'", time));
  return atWords(`${KEYWORDS} ${HOUR_NAMES.join(' ')}`.split(' '), forEachForm([...TIMES, BARE_HOUR], body));
}
