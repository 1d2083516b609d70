import type { ExtensionConfigs } from '#shared/documents/parser-step';
import { inside } from '#shared/problems/source';
import type { Compilation } from '../../compile/step-type';
import { compileJavaRegex } from '../../java/regex';
import { readOrdinal } from '../dictionaries/ordinal-number';
import { readTime } from '../dictionaries/time';
import type { ExtensionEntry } from '../extension';
import { withinRegexLimit } from '../limit-regex';
import { rewriteParts, type Normalizer } from './normalizer';

const ASCII_WHITESPACE = /[ \t-\r]+/g;

export function punctuationNormalizer(
  { punctuationRegexPattern: marks, removePunctuation }: ExtensionConfigs<'normalizer'>['punctuation'],
  entry: ExtensionEntry,
  { refuse }: Compilation,
): Normalizer | undefined {
  const source = inside(entry.source, 'config', 'punctuationRegexPattern');
  const compiled = compileJavaRegex(`[${marks}]`, { global: true });
  if ('error' in compiled) {
    const remedy = 'List the marks as they would stand between [ and ], such as "!?.,".';
    refuse(source, 'invalid-regex', `These marks are no character class. ${compiled.error} ${remedy}`);
    return undefined;
  }

  const { regex } = compiled;
  const replacement = removePunctuation ? ' ' : ' $& ';
  const separateMarks = (part: string): string =>
    part.search(regex) < 0 || readTime(part) || readOrdinal(part) !== undefined
      ? part
      : part.replace(regex, replacement).replace(ASCII_WHITESPACE, ' ');
  const normalize = (input: string): string => rewriteParts(input, separateMarks);

  // A single class cannot be slow. After a `]`, the author may have written any regular expression.
  if (!marks.includes(']')) return normalize;
  return (input, world) =>
    withinRegexLimit(
      world,
      () => normalize(input),
      () => source,
    );
}
