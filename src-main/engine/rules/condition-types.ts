import type { ConditionType } from '#shared/documents/rules';
import type { CompileCondition } from './condition';
import { actionMatcher } from './conditions/action-matcher';
import { capabilityMatch } from './conditions/capability-match';
import { connector } from './conditions/connector';
import { contentTypeMatcher } from './conditions/content-type-matcher';
import { contextMatcher } from './conditions/context-matcher';
import { dependency } from './conditions/dependency';
import { deploymentContext } from './conditions/deployment-context';
import { dynamicValueMatcher } from './conditions/dynamic-value-matcher';
import { inputMatcher } from './conditions/input-matcher';
import { negation } from './conditions/negation';
import { occurrence } from './conditions/occurrence';
import { sizeMatcher } from './conditions/size-matcher';

export const CONDITION_COMPILERS: { readonly [Type in ConditionType]: CompileCondition<Type> } = {
  inputmatcher: inputMatcher,
  actionmatcher: actionMatcher,
  contextmatcher: contextMatcher,
  connector,
  negation,
  occurrence,
  dependency,
  dynamicvaluematcher: dynamicValueMatcher,
  sizematcher: sizeMatcher,
  contentTypeMatcher,
  deploymentContext,
  capabilityMatch,
};
