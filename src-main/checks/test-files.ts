// Faults in tests/*.yaml. They are warnings, since the server never sees these files.
import { listScenarios } from '#main/network/mocks';
import type { Project } from '#main/project/project';
import { readAllTests, type LoadedTests } from '#main/testing/read-tests';
import { stimuliOf } from '#main/testing/run-test';
import type { Problem } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';
import { isTestFile } from '#shared/testing/test-file';
import type { Check } from './family';

export const testFiles: Check = (project, files) =>
  files.some(isTestFile)
    ? readAllTests(project).flatMap((loaded) => [
        ...loaded.problems.map((problem): Problem => ({ ...problem, severity: 'warning' })),
        ...faultsIn(project, loaded),
      ])
    : [];

function faultsIn(project: Project, loaded: LoadedTests): Problem[] {
  const { agent, tests = [] } = loaded.content ?? {};
  const scenarios = listScenarios(project.documents('mocks'));
  const problems: Problem[] = [];

  function warn(code: string, path: JsonPath, message: string): void {
    problems.push({ severity: 'warning', code, message, ...loaded.locate(path) });
  }
  function warnIfRefused(code: string, path: JsonPath, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      warn(code, path, error.message);
    }
  }
  function checkScenario(name: string | undefined, owner: JsonPath): void {
    if (!name || scenarios.includes(name)) return;
    const message = `No mock has the scenario "${name}". Correct the name, or give a mock that scenario.`;
    warn('test-scenario', [...owner, 'scenario'], message);
  }

  if (tests.some((test) => !test.agent))
    warnIfRefused('test-agent', agent ? ['agent'] : ['tests', 0, 'name'], () => project.findAgent(agent));
  for (const [position, test] of tests.entries()) {
    const path = ['tests', position];
    if (test.agent) warnIfRefused('test-agent', [...path, 'agent'], () => project.findAgent(test.agent));
    checkScenario(test.scenario, path);
    for (const [at, step] of test.steps.entries()) {
      checkScenario(step.scenario, [...path, 'steps', at]);
      warnIfRefused('test-step', [...path, 'steps', at], () => stimuliOf(step));
    }
  }
  return problems;
}
