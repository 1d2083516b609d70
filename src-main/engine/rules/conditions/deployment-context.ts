import { decision, type CompileCondition } from '../condition';
import { hasText } from '../settings';
import { quote } from '../wording';

export const deploymentContext: CompileCondition<'deploymentContext'> = ({ when, tagMatches }) => {
  const place = `the server runs in ${hasText(when) ? quote(when) : 'any environment'}`;
  return {
    expected: hasText(tagMatches) ? `${place} and the agent has the tag ${quote(tagMatches)}` : place,
    decide({ turn }) {
      const environment = turn.world.deploymentEnvironment();
      const found = quote(environment);
      if (hasText(when) && when.toLowerCase() !== environment.toLowerCase()) return decision(false, found);
      return hasText(tagMatches)
        ? decision(false, 'no tags: the server never sets any')
        : decision(true, found);
    },
  };
};
