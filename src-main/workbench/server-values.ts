import type { ServerValues } from '#main/conversations/recording';
import type { Project } from '#main/project/project';
import { nameOf } from '#shared/documents/kinds';
import { addTo } from '#shared/grouping';
import { toMap } from '#shared/values/value';

const CONFIDENCES = ['low', 'medium', 'high'];

/** Reads from the project's files what a server would hold for all its agents. */
export function readServerValues(project: Project): ServerValues {
  const offers = project
    .documents('agent')
    .flatMap(({ file, content }) => content.capabilities.map((capability) => ({ file, ...capability })))
    .sort((a, b) => rank(b.confidence) - rank(a.confidence));
  const skills = new Map<string, string[]>();
  for (const { file, skill } of offers) {
    const name = skill?.trim().toLowerCase();
    if (name) addTo(skills, name, project.lock.identity(file).id);
  }
  return {
    variables: new Map(
      project.documents('variables').map(({ file, content }) => [nameOf(file), toMap(content)]),
    ),
    snippets: new Map(project.documents('snippet').map(({ content }) => [content.name, content.content])),
    skills,
    deploymentEnvironment: process.env.EDDI_DEPLOYMENT_ENV ?? 'development',
  };
}

function rank(confidence: string): number {
  return CONFIDENCES.indexOf(confidence.toLowerCase());
}
