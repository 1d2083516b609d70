import type { Document, Kind } from '#shared/documents/kinds';
import type { Bot } from './bot';

/** The files that the agent's steps of exactly this type name, in their order. */
export function documentsOfSteps<K extends Kind>(
  { agent, documents }: Bot,
  id: string,
  kind: K,
): Document<K>[] {
  return agent.workflows
    .flatMap((file) => (documents.get(file) as Document<'workflow'>).content.workflowSteps)
    .flatMap(({ type, config: { uri } }) => (type === `eddi://${id}` && typeof uri === 'string' ? [uri] : []))
    .map((file) => documents.get(file))
    .filter((document): document is Document<K> => document?.kind === kind);
}
