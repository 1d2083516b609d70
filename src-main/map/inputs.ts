// Joins what words and quick replies mean to the inputs that rules wait for.
import {
  expressionsMatch,
  printExpression,
  readExpressions,
  type Expression,
} from '#main/engine/expressions/expression';
import { quickReplyDictionary } from '#main/engine/parser/dictionaries/quick-replies';
import { cuesOfExpressions } from '#main/engine/rules/cues';
import type { Document } from '#shared/documents/kinds';
import { addTo } from '#shared/grouping';
import { toMap } from '#shared/values/value';
import type { Draft, Meaning } from './draft';
import { addEdge, addVertex, type Vertex } from './graph';

const WORDS_IN_DETAIL = 8;

export function meaningsOfReply(value: string, expressions: string): readonly Expression[] {
  // A part that a template fills in can turn out to be anything.
  if (expressions.trim() !== '') return readExpressions(expressions.replace(/\{[^{}]*\}/g, '*'));
  // The parser makes the expression from the value, so the parser is asked.
  const { lexicon } = quickReplyDictionary([toMap({ value })]);
  const [phrase] = lexicon?.phrases.all ?? [];
  return (phrase ? lexicon?.phrases.candidate(phrase) : lexicon?.lookUp(value)[0])?.expressions ?? [];
}

export function addWords(draft: Draft, { file, content }: Document<'dictionary'>): void {
  function add(list: string, at: number, word = '', expressions = ''): void {
    const origin = { word, source: { file, path: [list, at] } };
    for (const expression of readExpressions(expressions)) draft.meanings.push({ expression, origin });
  }
  content.words.forEach(({ word, expressions }, at) => add('words', at, word, expressions));
  content.phrases.forEach(({ phrase, expressions }, at) => add('phrases', at, phrase, expressions));
  content.regExs.forEach(({ regEx = '', expressions }, at) => add('regExs', at, `/${regEx}/`, expressions));
}

export function joinInputs(draft: Draft): void {
  const matching = indexMeanings(draft.meanings);
  const unheard = new Set(draft.meanings);
  const words = new Map<Vertex, string[]>();

  for (const [input, { wanted, occurrence }] of draft.inputs) {
    for (const meaning of wanted.flatMap(matching)) {
      const { origin } = meaning;
      if (occurrence === 'currentStep') unheard.delete(meaning);
      if ('word' in origin) addTo(words, input, origin.word);
      else addEdge(origin.reply, input, occurrence === 'never' ? 'negated' : 'plain');
    }
  }
  // Words that no rule waits for are shown too, unless they serve to set a property.
  for (const { expression, origin } of unheard) {
    if (expression.name === 'property') continue;
    if ('reply' in origin && draft.expressionsEmitted === undefined) continue;
    const label = printExpression(expression);
    const { source } = 'word' in origin ? origin : origin.reply;
    const input = addVertex(draft, { id: `input:${label}::`, kind: 'input', label, source });
    draft.inputs.set(input, { wanted: [expression], occurrence: 'currentStep' });
    if ('word' in origin) addTo(words, input, origin.word);
    else addEdge(origin.reply, input);
  }

  for (const [input, all] of words) {
    const distinct = [...new Set(all)];
    draft.words.set(input, distinct);
    input.detail = [input.detail, distinct.slice(0, WORDS_IN_DETAIL).join(', ')].filter(Boolean).join(': ');
  }
}

function indexMeanings(meanings: readonly Meaning[]): (wanted: Expression) => Meaning[] {
  const byCue = new Map<string, Meaning[]>();
  const openByName = new Map<string, Meaning[]>();
  for (const meaning of meanings) {
    const { cues, hasWildcard } = cuesOfExpressions([meaning.expression]);
    if (hasWildcard) addTo(openByName, meaning.expression.name, meaning);
    else for (const cue of new Set(cues)) addTo(byCue, cue, meaning);
  }
  return (wanted) => {
    const [rarest = []] = cuesOfExpressions([wanted])
      .cues.map((cue) => byCue.get(cue) ?? [])
      .sort((a, b) => a.length - b.length);
    return rarest
      .concat(openByName.get(wanted.name) ?? [])
      .filter(({ expression }) => expressionsMatch(wanted, expression));
  };
}
