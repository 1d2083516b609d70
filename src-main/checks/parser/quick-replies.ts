// Quick replies that the parser does not read as they were meant.
import { foldCase } from '#main/engine/parser/dictionaries/fold-case';
import { readExpressions } from '#main/engine/expressions/expression';
import type { Pipeline } from '#main/outline/pipeline';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { cached } from '../cached';
import { eachPipeline, isOfKind } from '../family';
import { documentsOf } from '../pipelines';
import { conditionsOfType, expressionsWantedBy, ruleStepsOf } from '../rules/outline';
import { absence, warning } from '../warning';
import { meaningOf, offersIn, type QuickReply } from './offers';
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

type Labelled = QuickReply & { readonly value: string };

interface Offer {
  readonly replies: readonly Labelled[];
  readonly parser: ParserStep;
  /** The printed expressions of a sentence typed while these are offered. */
  read(sentence: string): readonly string[] | undefined;
}

/** Trials by offer and sentence, so that saving an output file tries only what has changed. */
const triedWith = cached((_: ParserStep) => new Map<string, readonly string[] | undefined>());

export const quickReplyMistakes = eachPipeline((pipeline) => {
  const [parser, another] = parsersOf(pipeline);
  if (!parser) return [];
  const trial = trialsOf(parser);
  const tried = triedWith(parser);

  return documentsOf(pipeline)
    .filter((document) => isOfKind(document, 'outputs'))
    .flatMap((document) =>
      offersIn(document).flatMap((all) => {
        const replies = all.filter((reply): reply is Labelled => reply.value !== undefined);
        const unlabelled = all.filter(({ value }) => value === undefined).map(withoutValue);
        // What one parser misses, another may find.
        if (another) return unlabelled;
        const { lang: language } = document.content;
        const read = (sentence: string): readonly string[] | undefined => {
          const pairs = replies.map(({ value, expressions = '' }) => Object.entries({ value, expressions }));
          const key = JSON.stringify([sentence, language, pairs]);
          const quickReplies = pairs.map((fields) => new Map(fields));
          tried.set(key, tried.get(key) ?? trial(sentence, { language, quickReplies }));
          return tried.get(key);
        };
        // Templates in quick replies are left to the checks of outputs.
        const plain = replies.filter(({ value }) => !value.includes('{'));
        return [
          ...unlabelled,
          ...plain.flatMap((reply) => inspect(reply, { replies, parser, read }, pipeline) ?? []),
        ];
      }),
    );
});

function withoutValue({ source }: QuickReply): Finding {
  const message =
    'A quick reply without a "value" makes the parser fail the next turn. Give it one, or remove it.';
  return warning('quick-reply-without-value', source, message);
}

const wantedNames = cached((pipeline: Pipeline): ReadonlySet<string> => {
  const matchers = ruleStepsOf(pipeline).flatMap((step) => conditionsOfType(step, 'inputmatcher'));
  return new Set(matchers.flatMap(({ configs }) => expressionsWantedBy(configs).map(({ name }) => name)));
});

function inspect(reply: Labelled, offer: Offer, pipeline: Pipeline): Finding | undefined {
  if (reply.expressions?.trim())
    return misread(reply, offer) ?? blocking(reply, offer) ?? partOfAnother(reply, offer);
  // A button without expressions may be there for its text alone.
  const [meaning] = meaningOf(reply);
  if (meaning)
    return (
      (wantedNames(pipeline).has(meaning.name) ? misread(reply, offer) : undefined) ?? blocking(reply, offer)
    );
  if (wantedNames(pipeline).size === 0 || offer.read(reply.value)?.length !== 0) return undefined;
  const message =
    'The parser makes an expression from a value’s ASCII letters and digits. This one has none, so no inputmatcher sees it. Set "expressions".';
  return absence('quick-reply-without-meaning', inside(reply.source, 'value'), message);
}

const wordsOf = cached(({ value }: Labelled) => foldCase(value).split(' '));

function sharesWord(reply: Labelled, other: Labelled): boolean {
  return other !== reply && wordsOf(other).some((word) => wordsOf(reply).includes(word));
}

function misread(reply: Labelled, { replies, parser, read }: Offer): Finding | undefined {
  const { value } = reply;
  const text = normalized(parser, value);
  const isSuspect =
    text !== value ||
    wordsOf(reply).some((word) => word === '' || phrasesByWord(parser).has(word)) ||
    replies.some((other) => sharesWord(reply, other));
  const found = isSuspect ? read(value) : undefined;
  if (!found || !lacks(found, meaningOf(reply))) return undefined;

  const source = inside(reply.source, 'value');
  const outcome = `so pressing it yields ${describe(found)}`;
  if (foldCase(text) !== foldCase(value.trim()) && !value.includes('  ')) {
    const message = `The normalizers turn this into "${text}", ${outcome}. Write it that way, or add that to a dictionary.`;
    return absence('rewritten-by-normalizer', source, message);
  }
  const phrases = phrasesByWord(parser).get(wordsOf(reply)[0] ?? '');
  const twin = phrases?.find((phrase) => foldCase(phrase.text) === foldCase(value));
  const message = twin
    ? `The same phrase in ${twin.dictionary.file} wins over this quick reply, ${outcome}. Give both the same expressions, or reword one.`
    : `The parser does not find this quick reply among its phrases and the other quick replies, ${outcome}. Use single spaces, and words of its own or spelt in the same case.`;
  return absence('quick-reply-misread', source, message);
}

function blocking(reply: Labelled, { parser, read }: Offer): Finding | undefined {
  const phrase = phrasesByWord(parser)
    .get(foldCase(reply.value))
    ?.find(({ text, expressions }) => expressions && !text.split(' ').includes(reply.value));
  const found = phrase && read(phrase.text);
  // Where the phrase comes out as the quick reply, the user has only answered in more words.
  if (
    !found ||
    !lacks(found, readExpressions(phrase.expressions)) ||
    phrase.expressions === reply.expressions
  )
    return undefined;
  const message = `While this is offered, the phrase "${phrase.text}" of ${phrase.dictionary.file} yields ${describe(found)}. Spell the word alike in both.`;
  return warning('blocked-phrase', inside(reply.source, 'value'), message);
}

function partOfAnother(reply: Labelled, { replies, read }: Offer): Finding | undefined {
  if (wordsOf(reply).length > 1) return undefined;
  const longer = replies.find((other) => wordsOf(other).length > 1 && sharesWord(reply, other));
  const found = longer && read(midSentence(reply.value));
  if (!found || !lacks(found, meaningOf(reply))) return undefined;
  const message = `"${reply.value}" is also part of the quick reply "${longer.value}", so typed in the middle of a sentence it usually yields unused(…). Reword one of them.`;
  return warning('word-in-phrase', inside(reply.source, 'value'), message);
}
