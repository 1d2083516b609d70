// Statistics of a text, without a model. As on the server, words are made of the letters a to z and digits.
import { defineTool, textArgument, wholeArgument } from '../define';
import { withDecimals } from './calculator';

const WORDS_PER_MINUTE = 200;
/** Shorter words are never keywords anyway. */
const COMMON_WORDS = new Set(
  (
    'about come could from good have into just know like look make only other over people some take than that ' +
    'their them then there they this time what when which will with would year your'
  ).split(' '),
);

const text = { text: textArgument };

function wordsIn(written: string): string[] {
  return written.toLowerCase().match(/[a-z0-9]+/g) ?? [];
}

function frequencies(written: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of wordsIn(written)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

function amount(wanted: number | undefined, usual: number, most: number): number {
  return wanted === undefined || wanted < 1 ? usual : Math.min(wanted, most);
}

/** The sentences whose words are the most frequent, in their own order. */
function summarise(written: string, count: number): string {
  const sentences = written.split(/(?<![.!?])[.!?]+\s+/).filter(Boolean);
  if (sentences.length <= count) return written;
  const counts = frequencies(written);
  const scored = sentences.map((sentence, position) => {
    const words = wordsIn(sentence);
    const total = words.reduce((sum, word) => sum + (counts.get(word) ?? 0), 0);
    return { sentence: sentence.trim(), position, score: total / Math.max(words.length, 1) };
  });
  const best = scored.sort((one, other) => other.score - one.score).slice(0, count);
  const summary = best.sort((one, other) => one.position - other.position).map(({ sentence }) => sentence);
  return summary.join('. ').replace(/\.?$/, '.');
}

function analyse(written: string): string {
  const pieces = (separator: RegExp): string[] => written.split(separator).filter((piece) => piece.trim());
  const words = pieces(/\s+/);
  return [
    `Characters: ${written.length}`,
    `Words: ${words.length}`,
    `Sentences: ${pieces(/[.!?]+/).length}`,
    `Paragraphs: ${pieces(/\n\n+/).length}`,
    `Average word length: ${withDecimals(words.join('').length / Math.max(words.length, 1), 1)}`,
    `Minutes to read: ${Math.ceil(words.length / WORDS_PER_MINUTE)}`,
  ].join('\n');
}

function keywords(written: string, count: number): string {
  return [...frequencies(written)]
    .filter(([word]) => word.length > 3 && !COMMON_WORDS.has(word))
    .sort(([, one], [, other]) => other - one)
    .slice(0, count)
    .map(([word, times], rank) => `${rank + 1}. ${word} (${times})`)
    .join('\n');
}

export const textSummarizer = [
  defineTool(
    'summarizeText',
    'Picks the most telling sentences of a text: 3 by default, and at most 10.',
    { ...text, numSentences: wholeArgument.optional() },
    (input) => `Summary:\n${summarise(input.text, amount(input.numSentences, 3, 10))}`,
  ),
  defineTool(
    'analyzeText',
    'Counts the characters, words, sentences and paragraphs of a text.',
    text,
    (input) => analyse(input.text),
  ),
  defineTool(
    'extractKeywords',
    'Lists the most frequent words of a text: 10 by default, and at most 20.',
    { ...text, numKeywords: wholeArgument.optional() },
    (input) => keywords(input.text, amount(input.numKeywords, 10, 20)),
  ),
  defineTool(
    'normalizeText',
    'Tidies the white space of a text, and gives each sentence a line.',
    text,
    (input) => input.text.replace(/\s+/g, ' ').trim().replaceAll('. ', '.\n'),
  ),
];
