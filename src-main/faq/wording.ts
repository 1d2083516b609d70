// What the site says of its own.
import { wordsOf } from '#shared/dialogues/words';

const ENGLISH = {
  faq: 'Frequently asked questions',
  all: 'All questions',
  general: 'General',
  topics: 'Topics',
  trail: 'You are here',
  skip: 'Skip to the content',
  search: 'Search the answers',
  foundNone: 'No answer found. Try fewer or other words.',
  foundOne: '1 answer found',
  foundMany: '# answers found',
  ownPage: 'Link to this answer',
  related: 'Related questions',
};

export type Wording = typeof ENGLISH;

const GERMAN: Wording = {
  faq: 'Häufige Fragen',
  all: 'Alle Fragen',
  general: 'Allgemein',
  topics: 'Themen',
  trail: 'Sie sind hier',
  skip: 'Zum Inhalt springen',
  search: 'Antworten durchsuchen',
  foundNone: 'Keine Antwort gefunden. Versuchen Sie es mit weniger oder anderen Wörtern.',
  foundOne: '1 Antwort gefunden',
  foundMany: '# Antworten gefunden',
  ownPage: 'Link zu dieser Antwort',
  related: 'Verwandte Fragen',
};

export function wordingFor(language: string): Wording {
  return /^de\b/i.test(language) ? GERMAN : ENGLISH;
}

/** Tells German from English by their commonest words, and knows no other language. */
export function guessLanguage(texts: readonly string[]): string {
  const words = texts.slice(0, 200).flatMap(wordsOf);
  const countOf = (common: RegExp): number => words.filter((word) => common.test(word)).length;
  return countOf(/^(der|das|und|ich|wie|ist|wir|sie)$/) > countOf(/^(the|and|how|is|we|you|to|i)$/)
    ? 'de'
    : 'en';
}
