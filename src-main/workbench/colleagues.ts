import { takeTurn } from '#main/dialogues/retell';
import type { Colleague } from '#main/engine/llm/tools/agents/colleague';
import type { Project } from '#main/project/project';
import { nameOf } from '#shared/documents/kinds';

/** The latest good version of the agent with this id, file or file name. */
export function findColleague(project: Project, reference: string): Colleague | undefined {
  for (const { file } of project.agents()) {
    const { id: agentId, version: agentVersion, origin } = project.lock.identity(file);
    const [name, bot] = [nameOf(file), project.bot(file)];
    if (bot && [agentId, origin, file, name].includes(reference))
      return { agentId, agentVersion, name, bot, advance: takeTurn };
  }
  return undefined;
}
