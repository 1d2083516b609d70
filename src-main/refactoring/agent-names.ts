// A YAML file names an agent as the command line does: by its file, its file's name or its title.
import type { Mention } from '#main/outline/mentions';
import { outlineYaml, type YamlOutline } from '#main/outline/yaml-slots';
import { chooseAgent, spellings } from '#main/project/agents';
import type { AgentView } from '#shared/contract/project';
import { nameOf } from '#shared/documents/kinds';
import type { Edit } from '#shared/json-text/edit';
import { Refusal } from '#shared/problems/refusal';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';

/** Each under the file of the agent that it means. */
export function agentMentions(outline: YamlOutline, agents: readonly AgentView[]): Mention[] {
  return outline.agents.flatMap(({ text, source }): Mention[] => {
    const name = agentCalled(agents, text);
    const span = { start: 0, end: text.length };
    return name ? [{ kind: 'file', name, role: 'uses', source: { ...source, span } }] : [];
  });
}

/** Each mention keeps its manner, and a title stays. `agents` are those before the renaming. */
export function withAgentRenamed(
  file: string,
  text: string,
  { from, to, agents }: { from: string; to: string; agents: readonly AgentView[] },
): string {
  const outline = outlineYaml(file, text);
  if (!outline.yaml.isValid && text.includes(nameOf(from)))
    throw new Refusal('invalid', `${file} may name ${from}, but has a syntax error. Mend it first.`);
  const edits = outline.agents.flatMap(({ text: written, source }): Edit[] => {
    const manner = spellings(from).findIndex((one) => one.toLowerCase() === written.toLowerCase());
    const isMeant = manner >= 0 && agentCalled(agents, written) === from;
    return isMeant ? [{ kind: 'set', source, value: spellings(to)[manner] }] : [];
  });
  return applyEditsToYaml(text, edits);
}

function agentCalled(agents: readonly AgentView[], name: string): string | undefined {
  try {
    return chooseAgent(agents, name);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
