import { count } from '#shared/wording';
import { decision, type CompileCondition } from '../condition';
import { hasText, readInteger } from '../settings';
import { quote } from '../wording';

export const capabilityMatch: CompileCondition<'capabilityMatch'> = ({ skill, minResults }) => {
  const needed = readInteger(minResults) ?? 1;
  const subject = hasText(skill) ? `the skill ${quote(skill)}` : 'a given skill';
  return {
    expected: `${subject} is offered by at least ${count(needed, 'agent')}`,
    hasEffects: true,
    decide({ turn }) {
      if (!hasText(skill)) return decision(false, 'no "skill" to look for');
      const agents = turn.world.agentsWithSkill(skill);
      const areEnough = agents.length >= needed;
      if (areEnough) turn.setRecord('capabilityMatch.results', agents);
      return decision(areEnough, count(agents.length, 'agent'));
    },
  };
};
