// Triggers and schedules.
import type { Project } from '#main/project/project';
import { timingFault } from '#main/serving/timing';
import { kindOf, type Document } from '#shared/documents/kinds';
import { isServerId } from '#shared/documents/uris';
import type { Finding } from '#shared/problems/problem';
import type { Source } from '#shared/problems/source';
import { documentsIn, isOfKind, type Check } from './family';
import { warning } from './warning';

export const automation: Check = (project, files) =>
  documentsIn(project, files)
    .flatMap((document) => {
      if (isOfKind(document, 'trigger')) return triggerFindings(project, document);
      return isOfKind(document, 'schedule') ? scheduleFindings(project, document) : [];
    })
    .map((finding) => project.toProblem(finding));

function triggerFindings(project: Project, { file, content }: Document<'trigger'>): Finding[] {
  const findings = content.agentDeployments.flatMap(({ agentId, initialContext }, at) => {
    const language = { file, path: ['agentDeployments', at, 'initialContext', 'lang'], isKey: true };
    const message =
      'The server replaces "lang" with the client’s language, or with none. Remove it, and have the client send it.';
    const fix = { title: 'Remove "lang"', edits: [{ kind: 'remove', source: language } as const] };
    return [
      ...agentFindings(project, agentId, { file, path: ['agentDeployments', at, 'agentId'] }),
      ...('lang' in initialContext ? [warning('trigger-language', language, message, fix)] : []),
    ];
  });
  const first =
    project.documents('trigger').find((other) => other.content.intent === content.intent)?.file ?? file;
  if (first !== file) {
    const message = `${first} has the same intent, and the server takes only one trigger for each. Change one of them.`;
    findings.push({
      severity: 'error',
      code: 'duplicate-trigger',
      source: { file, path: ['intent'] },
      message,
    });
  }
  return findings;
}

function scheduleFindings(project: Project, { file, content }: Document<'schedule'>): Finding[] {
  const findings = agentFindings(project, content.agentId, { file, path: ['agentId'] });
  const fault = timingFault(content);
  if (!fault) return findings;
  return [
    ...findings,
    {
      severity: 'error',
      code: 'invalid-schedule',
      source: { file, path: [fault.field] },
      message: fault.message,
    },
  ];
}

/** An id may name an agent outside the project. */
function agentFindings(project: Project, agent: string, source: Source): Finding[] {
  if (isServerId(agent) || (kindOf(agent) === 'agent' && project.current(agent))) return [];
  const example = project.agents()[0]?.file ?? 'agents/main.json';
  const message = `"${agent}" is no agent of this project and no id. The server takes it, and then cannot start a conversation. Name a file such as "${example}".`;
  return [warning('unknown-agent', source, message)];
}
