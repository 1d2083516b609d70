import type { DictionaryContent } from '#shared/documents/dictionary';
import type { ExtensionConfigs } from '#shared/documents/parser-step';
import { inside, type Source } from '#shared/problems/source';
import type { Candidate, Expression } from '#shared/trace/parser';
import type { Compilation, DocumentCompiler, Refuse } from '../../compile/step-type';
import { readExpressions } from '../../expressions/expression';
import { trim } from '../../expressions/trim';
import { compileJavaRegex } from '../../java/regex';
import type { ExtensionEntry } from '../extension';
import { withinRegexLimit, type RegexLimiter } from '../limit-regex';
import type { Dictionary } from './dictionary';
import { createLexicon, type Entries, type Entry } from './lexicon';

interface Pattern {
  readonly regex: RegExp;
  readonly expressions: readonly Expression[];
  readonly source: Source;
}

export const dictionaryCompiler: DocumentCompiler<'dictionary', Dictionary> = {
  kind: 'dictionary',
  compile({ lang, words, phrases, regExs }, source, refuse) {
    const lexicon = createLexicon(
      entriesOf(words, 'word', inside(source, 'words')),
      entriesOf(phrases, 'phrase', inside(source, 'phrases')),
    );
    const patterns = compilePatterns(regExs, inside(source, 'regExs'), refuse);
    return {
      language: lang ? { code: lang, source: inside(source, 'lang') } : undefined,
      lexicon,
      lookUp(tokens, world) {
        const listed = tokens.map(lexicon.lookUp);
        if (patterns.length === 0) return listed;
        const matched = matchPatterns(patterns, tokens, world);
        return listed.map((candidates, at) => candidates.concat(matched[at] ?? []));
      },
    };
  },
};

export function regularDictionary(
  { uri }: ExtensionConfigs<'dictionaries'>['regular'],
  { source }: ExtensionEntry,
  compilation: Compilation,
): Dictionary | undefined {
  return compilation.load(dictionaryCompiler, uri, inside(source, 'config', 'uri'));
}

function entriesOf<Field extends 'word' | 'phrase'>(
  written: readonly Partial<Record<Field | 'expressions', string>>[],
  field: Field,
  source: Source,
): Entries {
  const list: Entry[] = [];
  written.forEach(({ [field]: text }, position) => {
    if (text !== undefined) list.push({ text: trim(text), position });
  });
  return {
    list,
    expressions: ({ text, position }) => meaningOf(text, written[position]?.expressions),
    origin: ({ position }) => ({ kind: 'dictionary', source: inside(source, position) }),
  };
}

function meaningOf(text: string, expressions: string | undefined): Expression[] {
  return expressions ? readExpressions(expressions) : [{ name: 'unused', args: readExpressions(text) }];
}

function compilePatterns(written: DictionaryContent['regExs'], list: Source, refuse: Refuse): Pattern[] {
  return written.flatMap(({ regEx, expressions }, position) => {
    if (regEx === undefined) return [];
    const source = inside(list, position);
    const compiled = compileJavaRegex(regEx, { whole: true });
    if ('regex' in compiled)
      return { regex: compiled.regex, expressions: meaningOf(regEx, expressions), source };
    const remedy = 'Correct it, or put \\\\ before a character that is meant literally.';
    const message = `This is no Java regular expression. ${compiled.error} ${remedy}`;
    refuse(inside(source, 'regEx'), 'invalid-regex', message);
    return [];
  });
}

function matchPatterns(
  patterns: readonly Pattern[],
  tokens: readonly string[],
  world: RegexLimiter,
): Candidate[][] {
  let running: Pattern;
  const match = (spelling: string): Candidate[] =>
    patterns
      .filter((pattern) => (running = pattern).regex.test(spelling))
      .map(({ expressions, source }) => ({
        kind: 'regex',
        spelling,
        expressions,
        origin: { kind: 'dictionary', source },
      }));
  return withinRegexLimit(
    world,
    () => tokens.map(match),
    () => inside(running.source, 'regEx'),
  );
}
