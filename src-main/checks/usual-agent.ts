import { MANIFEST_FILE } from '#main/project/manifest';
import type { Check } from './family';

/** The manifest's "agent" is no agent's file, and so has no effect. */
export const usualAgent: Check = (project, files) => {
  const { agent } = project.manifest;
  if (agent === undefined || project.usualAgent || !files.includes(MANIFEST_FILE)) return [];
  const choices = project.agents().map(({ file }) => file);
  const remedy = choices.length > 0 ? `Write one of: ${choices.join(', ')}.` : 'Remove it.';
  const message = `"${agent}" is not the file of an agent, so commands ignore it. ${remedy}`;
  const source = { file: MANIFEST_FILE, path: ['agent'] };
  return [project.toProblem({ severity: 'warning', code: 'unknown-usual-agent', message, source })];
};
