// Agents elsewhere. The server reads their skills from their cards; here the task names them, and mocks answer.
import { inside } from '#shared/problems/source';
import { offerGroup, textArgument } from './define';
import { mocked } from './mocked';
import type { ToolSource } from './tool';

export const a2aTools: ToolSource = (run) =>
  run.task.a2aAgents.flatMap(({ url, name, skillsFilter }, at) => {
    if (!url) return [];
    const source = inside(run.task.source, 'a2aAgents', at);
    const agent = name ?? 'a2a-agent';
    if (name === undefined || skillsFilter.length === 0)
      run.turn.warn(
        source,
        'The server names this A2A agent’s tools after its card, which Botbench does not read. For the same names here, give it a "name", and list its skills’ ids in "skillsFilter".',
      );
    const definitions = (skillsFilter.length > 0 ? skillsFilter : ['']).map((skill) =>
      mocked(toolName(agent, skill), `Asks the agent ${agent}${skill && ` to use its skill ${skill}`}.`, {
        message: textArgument,
      }),
    );
    return offerGroup(run, 'a2a', undefined, definitions).map((tool) => ({ ...tool, source }));
  });

function toolName(agent: string, skill: string): string {
  return (
    `${agent} ${skill}`
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('_') ?? 'a2a_agent'
  );
}
