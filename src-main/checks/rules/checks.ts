import type { Check } from '../family';
import { actionMistakes } from './actions';
import { conditionMistakes } from './conditions';
import { expressionMistakes } from './expressions';
import { fallbacks, strayFallbacks } from './fallbacks';
import { countedRules, ruleNames } from './names';
import { reservedActions } from './reserved-actions';
import { unreachableRules } from './unreachable';

export const RULES_CHECKS: readonly Check[] = [
  conditionMistakes,
  unreachableRules,
  strayFallbacks,
  fallbacks,
  ruleNames,
  countedRules,
  expressionMistakes,
  actionMistakes,
  reservedActions,
];
