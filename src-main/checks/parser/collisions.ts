// Dictionary entries that other entries, or the normalizers, keep from matching.
import { readExpressions } from '#main/engine/expressions/expression';
import { foldCase } from '#main/engine/parser/dictionaries/fold-case';
import { cached } from '../cached';
import { eachPipeline, type PipelineFinding } from '../family';
import { absence, changeTo, warning } from '../warning';
import { entriesOf, keyOf, placeOf, type Entry } from './entries';
import {
  describe,
  lacks,
  midSentence,
  normalized,
  parsersOf,
  phrasesByWord,
  trialsOf,
  type ParserStep,
} from './parsers';

/** What a sentence yields instead of the entry's expressions. Undefined if it yields them. */
type Misreading = (entry: Entry, sentence: string) => string | undefined;

export const entryCollisions = eachPipeline((pipeline) => parsersOf(pipeline).flatMap(inspect));

const inspect = cached((parser: ParserStep): PipelineFinding[] => {
  const trial = trialsOf(parser);
  const misreading: Misreading = ({ expressions, dictionary }, sentence) => {
    const found = trial(sentence, { language: dictionary.content.lang });
    return found && lacks(found, readExpressions(expressions)) ? describe(found) : undefined;
  };
  const earlier = { word: new Map<string, Entry>(), phrase: new Map<string, Entry>() };

  return parser.dictionaries.flatMap((dictionary) => {
    const { words, phrases } = entriesOf(dictionary);
    const findings = [...words, ...phrases].flatMap((entry) => {
      if (!entry.expressions) return [];
      const finding =
        rewritten(entry, parser, misreading) ??
        definedBefore(entry, earlier[entry.field].get(keyOf(entry))) ??
        (entry.field === 'word'
          ? wordInPhrase(entry, parser, misreading)
          : (blocked(entry, earlier.word, misreading) ?? caseClash(entry, parser, misreading)));
      return finding ?? [];
    });
    for (const entry of [...words, ...phrases])
      if (!earlier[entry.field].has(keyOf(entry))) earlier[entry.field].set(keyOf(entry), entry);
    return findings;
  });
});

function rewritten(entry: Entry, parser: ParserStep, misreading: Misreading): PipelineFinding | undefined {
  const text = normalized(parser, entry.text);
  if (foldCase(text) === foldCase(entry.text) || entry.text.includes('  ')) return undefined;
  if (!misreading(entry, entry.text)) return undefined;
  const source = placeOf(entry);
  const keepsKind = text !== '' && text.includes(' ') === (entry.field === 'phrase');
  const remedy = keepsKind ? 'Write it that way.' : 'Add an entry for that, or change the normalizers.';
  const message = `The normalizers turn this into "${text}" before the parser looks it up, so it never matches. ${remedy}`;
  // `C++` becoming `C` would take over another word.
  const isSafe = keepsKind && text.length * 2 > entry.text.length;
  return absence('rewritten-by-normalizer', source, message, isSafe ? changeTo(source, text) : undefined);
}

function shareLanguage({ dictionary: left }: Entry, { dictionary: right }: Entry): boolean {
  return !left.content.lang || !right.content.lang || left.content.lang === right.content.lang;
}

function definedBefore(entry: Entry, winner: Entry | undefined): PipelineFinding | undefined {
  if (!winner || winner.expressions === entry.expressions) return undefined;
  // Phrases merge whatever their language. A word for one language may override the general one.
  const { lang } = winner.dictionary.content;
  if (entry.field === 'word' && lang && lang !== entry.dictionary.content.lang) return undefined;
  const message = `"${entry.text}" is also in ${winner.dictionary.file}, which comes first and wins. Keep one of them.`;
  return absence('duplicate-entry', placeOf(entry), message);
}

function wordInPhrase(word: Entry, parser: ParserStep, misreading: Misreading): PipelineFinding | undefined {
  const phrase = phrasesByWord(parser)
    .get(foldCase(word.text))
    ?.find((other) => shareLanguage(word, other) && other.text.includes(' '));
  if (!phrase || !misreading(word, midSentence(word.text))) return undefined;
  const message = `"${word.text}" is also part of the phrase "${phrase.text}", so in the middle of a sentence it usually yields unused(${word.text}). Remove the phrase, or let the rule accept unused(${word.text}) too.`;
  return warning('word-in-phrase', placeOf(word), message);
}

function blocked(
  phrase: Entry,
  words: ReadonlyMap<string, Entry>,
  misreading: Misreading,
): PipelineFinding | undefined {
  const word = foldCase(phrase.text)
    .split(' ')
    .map((part) => words.get(part))
    .find((other) => other && shareLanguage(phrase, other));
  const found = word && misreading(phrase, phrase.text);
  if (!found) return undefined;
  const message = `The word "${word.text}" in ${word.dictionary.file} comes first, so this phrase yields ${found}. Spell both alike, or put this dictionary first.`;
  return warning('blocked-phrase', placeOf(phrase), message);
}

/** For each word in folded case, a phrase for each way of spelling it. */
const spellingsOf = cached(({ dictionaries }: ParserStep) => {
  const spellings = new Map<string, Map<string, Entry>>();
  for (const phrase of dictionaries.flatMap((dictionary) => entriesOf(dictionary).phrases)) {
    for (const word of phrase.text.split(' ')) {
      const key = foldCase(word);
      spellings.set(key, (spellings.get(key) ?? new Map<string, Entry>()).set(word, phrase));
    }
  }
  return spellings;
});

/** Only the phrase with the capital is warned of, since most people type in lower case. */
function caseClash(phrase: Entry, parser: ParserStep, misreading: Misreading): PipelineFinding | undefined {
  const typed = phrase.text.toLowerCase();
  if (typed === phrase.text) return undefined;
  for (const word of phrase.text.split(' ')) {
    const rival = [...(spellingsOf(parser).get(foldCase(word)) ?? [])].find(
      ([spelling]) => spelling !== word,
    );
    if (!rival || word === word.toLowerCase()) continue;
    const found = misreading(phrase, typed);
    if (!found) return undefined;
    const source = placeOf(phrase);
    const message = `"${rival[1].text}" spells "${word}" as "${rival[0]}", so typing "${typed}" yields ${found}. Write all phrases in lower case.`;
    return warning('case-clash', source, message, changeTo(source, typed));
  }
  return undefined;
}
