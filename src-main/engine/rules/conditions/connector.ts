import type { CompileCondition } from '../condition';
import { allOf, anyOf, haveEffects, needsOfAll, needsOfAny } from '../logic';
import { shorten } from '../wording';

const REMEDY = 'Set "operator" in its "configs" to AND or OR.';

export const connector: CompileCondition<'connector'> = ({ operator }, { children, depth, refuse }) => {
  if (children.length === 0) {
    refuse('no-conditions', 'This connector has nothing to join. List its conditions under "conditions".');
  }
  // The server cannot copy a connector without an operator, and it copies whatever is nested or depended on.
  const isBare = operator === undefined;
  if (isBare && depth > 1) {
    refuse(
      'missing-setting',
      `A connector inside another condition needs an operator. ${REMEDY}`,
      'operator',
    );
  }

  const isAnd = isBare || operator === 'AND';
  const parts = children.map(({ type, expected }) => (type === 'connector' ? `(${expected})` : expected));
  return {
    expected: shorten(parts.join(isAnd ? ' and ' : ' or ')),
    children,
    needs: isAnd ? needsOfAll(children) : needsOfAny(children),
    hasEffects: haveEffects(children),
    breaksDependencies: isBare ? `its connector has no operator. ${REMEDY}` : undefined,
    decide: (scene) => (isAnd ? allOf(children, scene) : anyOf(children, scene)),
  };
};
