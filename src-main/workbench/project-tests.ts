import { projectErrors } from '#main/checks/check';
import type { Environment } from '#main/conversations/conversation';
import type { Client } from '#main/remote/client';
import { remotePerformer } from '#main/remote/performer';
import { coverageOf, coveredBy } from '#main/testing/coverage';
import { sandboxPerformer } from '#main/testing/performer';
import { runTests, type Selection } from '#main/testing/run-tests';
import { onMocksOnly, type Sandbox } from '#main/testing/sandbox';
import type { Guardrails } from '#shared/conversation/guardrails';
import type { TestReport } from '#shared/testing/results';
import type { Bench } from './bench';
import { readServerValues } from './server-values';

const CONVERSATION_ID = '00000000-0000-4000-8000-000000000001';

export function sandboxOf(bench: Bench, agent: string, userId: string): Sandbox {
  const { project, hosts, secrets } = bench;
  const { id: agentId, version: agentVersion } = project.lock.identity(agent);
  let limits: Promise<Guardrails> | undefined;
  return {
    bot: bench.bot(agent),
    participants: { conversationId: CONVERSATION_ID, userId, agentId, agentVersion },
    values: readServerValues(project),
    network: {
      mocks: () => project.documents('mocks'),
      allowedHosts: () => hosts.all,
      ownTools: (call) => bench.tools.answerTo(call),
    },
    secret: (name) => secrets.get(name),
    findAgent: bench.findAgent,
    guard: { limits: () => (limits ??= bench.guardrails()), mayContinue: bench.mayContinue },
  };
}

/** Runs the project's tests on its own engine. A last good version must not pass for a broken file, so errors are reported too. */
export async function runLocalTests(bench: Bench, selection?: Selection): Promise<TestReport> {
  const { project } = bench;
  const covered = new Set<string>();
  const performer = sandboxPerformer(
    (agent, userId) => sandboxOf(bench, agent, userId),
    ({ trace }) => coveredBy(trace).forEach((key) => covered.add(key)),
  );
  const { results, problems } = await runTests(project, performer, selection);
  const bots = project.agents().flatMap(({ file }) => project.bot(file) ?? []);
  return {
    results,
    problems: [...projectErrors(project), ...problems],
    coverage: coverageOf(bots, covered),
  };
}

/** Runs the project's tests on the deployed bot, and skips those that need mocks. */
export function runRemoteTests(
  bench: Bench,
  client: Client,
  environment: Environment,
  selection?: Selection,
): Promise<TestReport> {
  const local = sandboxPerformer((agent, userId) => onMocksOnly(sandboxOf(bench, agent, userId)));
  return runTests(bench.project, remotePerformer(client, bench.project, environment, local), selection);
}
