import { expect, it } from 'vitest';
import { Project } from '#main/project/project';
import { temporaryFolder } from '../../test-support/folders';
import { eachPipeline } from './family';
import { absence, warning } from './warning';

const workflow = (uri: string) => ({ workflowSteps: [{ type: 'eddi://ai.labs.rules', config: { uri } }] });
const open = () =>
  Project.open(
    temporaryFolder({
      'agents/a.json': { workflows: ['workflows/shared.json'] },
      'agents/b.json': { workflows: ['workflows/shared.json', 'workflows/own.json'] },
      'workflows/shared.json': workflow('rules/shared.json'),
      'workflows/own.json': workflow('rules/own.json'),
      'rules/shared.json': {},
      'rules/own.json': {},
    }),
  );
const shared = { file: 'rules/shared.json', path: [] };

it('reports an absence only if it holds for every agent that shares the file, and nothing twice', async () => {
  const project = await open();
  const check = eachPipeline(({ steps }) => [
    absence('for-all', shared, ''),
    ...(steps.length === 1 ? [absence('for-one', shared, ''), warning('present', shared, '')] : []),
  ]);
  const codes = () => check(project, project.files()).map(({ code }) => code);
  expect(codes()).toEqual(['for-all', 'present']);
  await project.write('rules/own.json', '{');
  expect(codes()).toEqual(['present']);
});

it('looks again only at the agents whose documents have changed', async () => {
  const project = await open();
  const inspected: string[] = [];
  const check = eachPipeline(({ agent }) => {
    inspected.push(agent.file);
    return [];
  });
  check(project, project.files());
  await project.write('rules/own.json', '{ }');
  check(project, project.files());
  expect(inspected).toEqual(['agents/a.json', 'agents/b.json', 'agents/b.json']);
});
