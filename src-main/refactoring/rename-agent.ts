import { agentCalled } from '#main/outline/file-mentions';
import { outlineYaml } from '#main/outline/yaml-slots';
import { spellings } from '#main/project/agents';
import type { AgentView } from '#shared/contract/project';
import { nameOf } from '#shared/documents/kinds';
import type { Edit } from '#shared/json-text/edit';
import { Refusal } from '#shared/problems/refusal';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';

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
