// The agents and entities that a YAML file names, each under the file that is meant.
import { posix } from 'node:path';
import { chooseAgent } from '#main/project/agents';
import type { AgentView } from '#shared/contract/project';
import { kindOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import type { Mention } from './mentions';
import type { YamlOutline } from './yaml-slots';

/** An agent is named as on the command line: by its file, its file's name or its title. */
export function agentMentions(outline: YamlOutline, agents: readonly AgentView[]): Mention[] {
  return outline.agents.flatMap(({ text, source }): Mention[] => {
    const name = agentCalled(agents, text);
    const span = { start: 0, end: text.length };
    return name ? [{ kind: 'file', name, role: 'uses', source: { ...source, span } }] : [];
  });
}

export function agentCalled(agents: readonly AgentView[], name: string): string | undefined {
  try {
    return chooseAgent(agents, name);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** An entity is named as its file is called, without folder, extension or regard for case. */
export function entityMentions({ entities }: YamlOutline, files: readonly string[]): Mention[] {
  const tables = entities.length > 0 ? files.filter((file) => kindOf(file) === 'entity') : [];
  return entities.flatMap(({ name: written, source }): Mention[] => {
    const name = tables.find((file) => entityName(file).toLowerCase() === written.toLowerCase());
    return name ? [{ kind: 'file', name, role: 'uses', source }] : [];
  });
}

export function entityName(file: string): string {
  return posix.parse(file).name;
}
