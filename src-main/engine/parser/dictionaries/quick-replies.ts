import { printValue } from '#shared/values/print';
import { isMap, type ValueList } from '#shared/values/value';
import { readExpressions } from '../../expressions/expression';
import { TurnFailure } from '../../turn/failure';
import type { Dictionary } from './dictionary';
import { createLexicon, type Entries, type Entry } from './lexicon';

/** What the bot offered in the previous turn, as a dictionary for all languages. Templates stay unrendered. */
export function quickReplyDictionary(quickReplies: ValueList): Dictionary {
  const field = (position: number, name: string): string | undefined => {
    const reply = quickReplies[position];
    const value = isMap(reply) ? reply.get(name) : undefined;
    return value == null ? undefined : printValue(value);
  };

  const offered = quickReplies.flatMap((reply, position): Entry[] => {
    if (reply === null) return [];
    const text = field(position, 'value');
    if (text !== undefined) return [{ text, position }];
    throw new TurnFailure(
      `Quick reply ${position + 1} of the previous turn has no "value", so the server fails this turn. ` +
        'Give every quick reply a "value".',
    );
  });

  const entriesOf = (list: readonly Entry[]): Entries => ({
    list,
    expressions({ text, position }) {
      const written = field(position, 'expressions');
      return readExpressions(written?.trim() ? written : expressionFor(text));
    },
    origin: ({ text, position }) => ({ kind: 'quick-reply', position, value: text }),
  });
  const lexicon = createLexicon(
    entriesOf(offered.filter(({ text }) => !text.includes(' '))),
    entriesOf(offered.filter(({ text }) => text.includes(' '))),
  );
  return { lexicon, lookUp: (tokens) => tokens.map(lexicon.lookUp) };
}

/** `No, thanks` means `no_thanks`. */
function expressionFor(value: string): string {
  return value
    .replace(/[^a-z0-9 ]+/gi, '')
    .trim()
    .replace(/ +/g, '_')
    .toLowerCase();
}
