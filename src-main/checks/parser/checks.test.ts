import { expect, it } from 'vitest';
import { warningsOf } from '../../../test-support/checks';
import {
  botOf,
  dictionary,
  extension,
  input,
  outputs,
  parser,
  rule,
  rules,
  setter,
  testMistakes,
  type Step,
} from '../../../test-support/mistakes';

const parsing = (...extensions: Step[]) => botOf(parser(...extensions));
const entries = (list: Record<string, string>, ...extensions: Step[]) =>
  parsing(dictionary(list), ...extensions);
const written = (content: object) => parsing(dictionary({}, content));
const pattern = (regEx: string, expressions = 'a') => written({ regExs: [{ regEx, expressions }] });
const offering = (replies: Record<string, string>, ...extensions: Step[]) =>
  botOf(
    parser(...extensions),
    rules(rule('go', input('*'))),
    outputs(
      'go',
      Object.entries(replies).map(([value, expressions]) => ({ value, expressions })),
    ),
  );
const marks = extension('normalizers.punctuation');
const noMarks = extension('normalizers.punctuation', { removePunctuation: true });
const contractions = extension('normalizers.contractedWords');
const levenshtein = (distance: unknown) => extension('corrections.levenshtein', { distance });
const [decimal, email, punctuation] = ['decimal', 'email', 'punctuation'].map((name) =>
  extension(`dictionaries.${name}`),
) as [Step, Step, Step];
const merging = (expressions: string) =>
  botOf(parser(extension('corrections.mergedTerms')), rules(rule('go', input(expressions))));
const tea = (word: string) => ({ word, expressions: 'tea' });

testMistakes([
  {
    code: 'space-in-word',
    about: 'two words',
    wrong: written({ words: [{ ...tea('green tea'), frequency: 0 }], phrases: undefined }),
    text: '"green tea"',
    right: [written({ words: [tea(' tea ')] })],
    hasFix: true,
  },
  {
    code: 'space-in-regex',
    about: 'a needed space',
    wrong: pattern('new\\s+york'),
    text: '\\\\s',
    right: ['[^ ]+', 'a ?b', 'a\\s*b', '(?x) a b', 'a\\\\s'].map((text) => pattern(text)),
  },
  {
    code: 'double-space',
    about: 'in a phrase',
    wrong: entries({ 'good  day': 'a' }),
    text: '"good  day"',
    right: [entries({ 'good day ': 'a' })],
    hasFix: true,
  },
  {
    code: 'wildcard-in-phrase',
    about: 'a star',
    wrong: entries({ 'call me *': 'a' }),
    text: '"call me *"',
    right: [entries({ 'a 5* hotel': 'a' })],
  },
  {
    code: 'wildcard-in-phrase',
    about: 'a placeholder',
    wrong: entries({ 'in ${city}': 'a' }),
    text: '"in ${city}"',
    right: [entries({ 'in $': 'a' })],
  },
  {
    code: 'capture-in-expression',
    about: '$1',
    wrong: pattern('(\\d+)', 'n($1)'),
    text: '$1',
    right: [entries({ cheap: 'price($1)' })],
  },
  {
    code: 'duplicate-entry',
    about: 'the earlier word loses',
    wrong: written({ words: [tea('Tea'), tea('tea')] }),
    text: '"Tea"',
    right: [written({ words: [tea('tea'), tea('teas')] })],
    hasFix: true,
  },
  {
    code: 'duplicate-entry',
    about: 'the later phrase loses',
    wrong: entries({ 'a b': 'x', 'a b ': 'y' }),
    text: '"a b "',
    right: [entries({ 'a b': 'x', 'b a': 'y' })],
  },
  {
    code: 'duplicate-entry',
    about: 'across dictionaries',
    wrong: entries({ gift: 'present' }, dictionary({ Gift: 'poison' })),
    text: '"Gift"',
    right: [
      parsing(
        dictionary({ gift: 'present' }, { lang: 'en' }),
        dictionary({ Gift: 'poison' }, { lang: 'de' }),
      ),
    ],
  },
  {
    code: 'word-in-phrase',
    about: 'a word',
    wrong: entries({ table: 'thing', 'book a table': 'reserve' }),
    text: '"table"',
    right: [entries({ table: 'thing' }, dictionary({ 'book a table': 'reserve' }))],
  },
  {
    code: 'word-in-phrase',
    about: 'a quick reply',
    wrong: offering({ Yes: 'yes', 'Yes later': 'later' }),
    text: '"Yes"',
    right: [offering({ Yes: 'yes', 'Not now': 'later' })],
  },
  {
    code: 'case-clash',
    about: 'between phrases',
    wrong: entries({ 'New York': 'city', 'new car': 'car' }),
    text: '"New York"',
    right: [entries({ 'New York': 'city', 'old car': 'car' })],
    hasFix: true,
  },
  {
    code: 'blocked-phrase',
    about: 'by an earlier dictionary',
    wrong: entries({ Good: 'mood' }, dictionary({ 'good night': 'bye' })),
    text: '"good night"',
    right: [entries({ good: 'mood' }, dictionary({ 'good night': 'bye' }))],
  },
  {
    code: 'blocked-phrase',
    about: 'by a quick reply',
    wrong: offering({ Good: 'mood' }, dictionary({ 'good night': 'bye' })),
    text: '"Good"',
    right: [offering({ good: 'mood' }, dictionary({ 'good night': 'bye' }))],
  },
  {
    code: 'quick-reply-misread',
    about: 'a phrase wins',
    wrong: offering({ 'no thanks': 'decline' }, dictionary({ 'no thanks': 'no' })),
    text: '"no thanks"',
    right: [offering({ 'no thanks': 'no' }, dictionary({ 'no thanks': 'no' }))],
  },
  {
    code: 'quick-reply-misread',
    about: 'two spaces',
    wrong: offering({ 'no  thanks': 'no' }),
    text: '"no  thanks"',
    right: [offering({ 'Show more': 'more', 'Show less': 'less' })],
  },
  {
    code: 'rewritten-by-normalizer',
    about: 'an entry',
    wrong: entries({ "i don't know": 'unsure' }, contractions),
    text: '"i don\'t know"',
    right: [entries({ "i don't know": 'unsure' }), entries({ "don't": 'no', 'do not': 'no' }, contractions)],
    hasFix: true,
  },
  {
    code: 'rewritten-by-normalizer',
    about: 'a quick reply',
    wrong: offering({ 'Sure, thanks': 'yes' }, marks),
    text: '"Sure, thanks"',
    right: [
      offering({ 'Sure, thanks': 'yes' }),
      offering({ 'Sure!': 'yes' }, marks, dictionary({ sure: 'yes' })),
    ],
  },
  {
    code: 'quick-reply-without-value',
    about: 'with a parser',
    wrong: botOf(parser(), outputs('go', [{}])),
    text: '{}',
    right: [botOf(outputs('go', [{}]))],
  },
  {
    code: 'quick-reply-without-meaning',
    about: 'no ASCII',
    wrong: offering({ はい: '' }),
    text: '"はい"',
    right: [offering({ はい: 'yes' }), offering({ Yes: '' })],
  },
  {
    code: 'dictionary-language',
    about: 'en-GB',
    wrong: written({ lang: 'en-GB' }),
    text: '"en-GB"',
    hasFix: true,
    right: [
      written({ lang: 'en' }),
      parsing(dictionary({}, { lang: 'de' }), dictionary({}, { lang: 'fr' })),
      botOf(parser(dictionary({}, { lang: 'de' })), setter('CONVERSATION_START', 'lang')),
    ],
  },
  {
    code: 'normalizer-conflict',
    about: 'decimals',
    wrong: parsing(marks, decimal),
    text: `"${decimal.type}"`,
    right: [parsing(extension('normalizers.punctuation', { punctuationRegexPattern: '!?' }), decimal)],
  },
  {
    code: 'normalizer-conflict',
    about: 'addresses',
    wrong: parsing(extension('normalizers.allowedCharacter'), email),
    text: `"${email.type}"`,
    right: [parsing(contractions, email)],
  },
  {
    code: 'punctuation-not-split',
    about: 'marks removed',
    wrong: parsing(noMarks, punctuation),
    text: `"${punctuation.type}"`,
    right: [parsing(marks, punctuation)],
  },
  {
    code: 'short-word-correction',
    about: 'three letters',
    wrong: entries({ yes: 'yes' }, levenshtein('2')),
    text: '"eddi://ai.labs.parser.corrections.levenshtein"',
    right: [entries({ yes: 'yes' }, levenshtein('1'))],
  },
  {
    code: 'zero-distance',
    about: 'as a text',
    wrong: parsing(levenshtein('0')),
    text: '"0"',
    right: [parsing(levenshtein(1))],
  },
  {
    code: 'letterless-word-correction',
    about: 'a number',
    wrong: entries({ '112': 'help' }, extension('corrections.phonetic')),
    text: '"eddi://ai.labs.parser.corrections.phonetic"',
    right: [entries({ b12: 'vitamin' }, extension('corrections.phonetic'))],
  },
  {
    code: 'merged-terms-one-piece',
    about: 'a quantity',
    wrong: merging('integer(*), unit(kg)'),
    text: '"eddi://ai.labs.parser.corrections.mergedTerms"',
    right: [merging('integer(*)')],
  },
  {
    code: 'unbalanced-brackets',
    about: 'unclosed',
    wrong: entries({ tea: 'drink(tea' }),
    text: '(',
    right: [entries({ tea: 'drink(tea(hot)), b' })],
    hasFix: true,
  },
  {
    code: 'unbalanced-brackets',
    about: 'unopened, in a rule',
    wrong: botOf(rules(rule('go', input('a(b))')))),
    text: ')',
    right: [botOf(rules(rule('go', input('a(b)'))))],
  },
  {
    code: 'missing-comma',
    about: 'a lost character',
    wrong: entries({ tea: 'a(x)bc(y)' }),
    text: ')b',
    right: [entries({ tea: 'a(x) bc(y)' })],
    hasFix: true,
  },
]);

it('stops trying sentences once a regular expression has run out of time', async () => {
  const word = `${'a'.repeat(40)}!`;
  const regExs = [{ regEx: '(a|aa|a+)+', expressions: 'slow' }];
  const files = parsing(dictionary({ [word]: 'a', [`${word} b`]: 'b' }, { regExs }));
  expect(await warningsOf(files)).toEqual([]);
});
