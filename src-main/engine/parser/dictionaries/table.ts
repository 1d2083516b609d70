import type { ExtensionTable } from '../extension';
import { builtIn } from './built-in';
import { recognizeDecimal } from './decimal';
import type { Dictionary } from './dictionary';
import { recognizeEmail } from './email';
import { recognizeInteger } from './integer';
import { recognizeOrdinal } from './ordinal-number';
import { recognizePunctuation } from './punctuation';
import { regularDictionary } from './regular';
import { recognizeTime } from './time';

export const DICTIONARIES: ExtensionTable<'dictionaries', Dictionary> = {
  regular: regularDictionary,
  integer: builtIn(recognizeInteger),
  decimal: builtIn(recognizeDecimal),
  punctuation: builtIn(recognizePunctuation),
  email: builtIn(recognizeEmail),
  time: builtIn(recognizeTime),
  ordinalNumber: builtIn(recognizeOrdinal),
};
