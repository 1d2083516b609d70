import { readExpressions, type Expression } from '#main/engine/expressions/expression';
import { quickReplyDictionary } from '#main/engine/parser/dictionaries/quick-replies';
import type { Document } from '#shared/documents/kinds';
import type { Source } from '#shared/problems/source';
import { cached } from '../cached';

export interface QuickReply {
  readonly value?: string;
  readonly expressions?: string;
  readonly source: Source;
}

/** The quick replies of each output entry that has any. Those of one list are offered together. */
export const offersIn = cached(({ file, content }: Document<'outputs'>): QuickReply[][] =>
  content.outputSet
    .map(({ quickReplies, outputs }, entry) => [
      ...quickReplies.map((reply, at) => ({
        ...reply,
        source: { file, path: ['outputSet', entry, 'quickReplies', at] },
      })),
      ...outputs.flatMap(({ valueAlternatives }, bubble) =>
        valueAlternatives.flatMap((item, at) =>
          item?.type === 'quickReply'
            ? {
                ...item,
                source: { file, path: ['outputSet', entry, 'outputs', bubble, 'valueAlternatives', at] },
              }
            : [],
        ),
      ),
    ])
    .filter((offer) => offer.length > 0),
);

/** What the parser is meant to make of it: its expressions, or else a name made from its value. */
export function meaningOf({ value = '', expressions = '' }: QuickReply): readonly Expression[] {
  if (expressions.trim()) return readExpressions(expressions);
  const { lexicon } = quickReplyDictionary([new Map([['value', value]])]);
  const [phrase] = lexicon?.phrases.all ?? [];
  return (phrase ? lexicon?.phrases.candidate(phrase) : lexicon?.lookUp(value)[0])?.expressions ?? [];
}
