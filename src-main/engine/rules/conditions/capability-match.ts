import { decision, type CompileCondition } from '../condition';
import { hasText, readInteger } from '../settings';
import { counted, quote } from '../wording';

export const capabilityMatch: CompileCondition<'capabilityMatch'> = ({ skill, minResults }) => {
  const needed = readInteger(minResults) ?? 1;
  const subject = hasText(skill) ? `the skill ${quote(skill)}` : 'a given skill';
  return {
    expected: `${subject} is offered by at least ${counted(needed, 'agent')}`,
    hasEffects: true,
    decide({ turn }) {
      if (!hasText(skill)) return decision(false, 'no "skill" to look for');
      const agents = turn.world.agentsWithSkill(skill);
      const areEnough = agents.length >= needed;
      if (areEnough) turn.setRecord('capabilityMatch.results', agents);
      return decision(areEnough, counted(agents.length, 'agent'));
    },
  };
};
