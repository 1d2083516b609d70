import { step } from './documents';
import { llmDocuments, task } from './llm';

/** The files of agents that each answer with one LLM task, on a model that has the agent's name. */
export function modelAgents(
  agents: Record<string, { settings?: object; parameters?: object; agent?: object }>,
): Record<string, object> {
  const files: Record<string, object> = { 'rules/main.json': llmDocuments([])['rules/main.json'] as object };
  for (const [name, { settings, parameters, agent }] of Object.entries(agents)) {
    const workflowSteps = [step('rules', 'rules/main.json'), step('llm', `llm/${name}.json`)];
    files[`agents/${name}.json`] = { workflows: [`workflows/${name}.json`], ...agent };
    files[`workflows/${name}.json`] = { workflowSteps };
    files[`llm/${name}.json`] = { tasks: [task(settings, { modelName: name, ...parameters })] };
  }
  return files;
}
