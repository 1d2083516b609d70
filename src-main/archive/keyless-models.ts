import type { Project } from '#main/project/project';
import { PROVIDERS } from '#shared/documents/providers';
import type { Finding } from '#shared/problems/problem';

/** Tasks that work here because a mock answers them, and that their provider would refuse. */
export function findKeylessModels(project: Project, files: readonly string[]): Finding[] {
  return files.flatMap((file) =>
    (project.document('llm', file)?.content.tasks ?? []).flatMap(({ type, parameters }, at): Finding | [] => {
      const known = PROVIDERS.get(type ?? '')?.parameters ?? {};
      // With a base URL it may be a server of one's own, which needs no key.
      const ways = Object.keys(known).filter((name) => name === 'baseUrl' || known[name]?.holds === 'secret');
      if (!known.apiKey || ways.some((name) => parameters?.[name])) return [];
      return {
        severity: 'warning',
        code: 'export-without-key',
        source: { file, path: ['tasks', at] },
        message:
          'This task has no key, and on a server no mock answers it. Set "apiKey" to a secret, such as ${vault:model-key}.',
      };
    }),
  );
}
