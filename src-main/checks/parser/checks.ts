import type { Check } from '../family';
import { buttonMistakes } from './dialogue-buttons';
import { entryCollisions } from './collisions';
import { entryMistakes } from './entries';
import { expressionSyntax } from './expression-syntax';
import { quickReplyMistakes } from './quick-replies';
import { parserSettings } from './settings';

export const PARSER_CHECKS: readonly Check[] = [
  entryMistakes,
  expressionSyntax,
  entryCollisions,
  parserSettings,
  quickReplyMistakes,
  buttonMistakes,
];
