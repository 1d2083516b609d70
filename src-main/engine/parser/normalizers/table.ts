import type { ExtensionTable } from '../extension';
import { keepAllowedCharacters } from './allowed-character';
import { expandContractions } from './contracted-words';
import type { Normalizer } from './normalizer';
import { punctuationNormalizer } from './punctuation';
import { replaceSpecialCharacters } from './special-character';

export const NORMALIZERS: ExtensionTable<'normalizer', Normalizer> = {
  punctuation: punctuationNormalizer,
  contractedWords: () => expandContractions,
  specialCharacter: () => replaceSpecialCharacters,
  allowedCharacter: () => keepAllowedCharacters,
};
