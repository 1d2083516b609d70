import { expect, it } from 'vitest';
import { alternateMetaphone, refinedSoundex } from './sound-codes';

// The codes come from Apache Commons Codec 1.22.0.
it.each([
  ['special', 'S310307', 'SPXL'],
  ['apology', 'A0107040', 'APLK'],
  ['financial', 'F20808307', 'FNNX'],
  ['obj', 'O014', 'AP '],
  ['wicz', 'W035', 'FKTS'],
  ['é', 'É', ''],
  ['ß', 'S3', 'S'],
  ['çau', 'Ç0', 'S'],
  ['жsж', 'Ж3', 'S'],
  ['11', '', ''],
])('%s has the codes "%s" and "%s"', (text, soundex, metaphone) => {
  expect([refinedSoundex(text), alternateMetaphone(text)]).toEqual([soundex, metaphone]);
});
