import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Project } from '#main/project/project';
import { temporaryFolder } from '../../test-support/folders';
import { createProject } from './create';

const starters = (): string =>
  temporaryFolder({
    'default/agents/a.json': {},
    'quiz/agents/nested/b.json': {},
    'github-workflow.yml': '',
  });

it('copies the template into a new folder, or one that holds only a repository', async () => {
  for (const folder of [join(temporaryFolder(), 'new/bot'), temporaryFolder({ '.git/HEAD': '' })]) {
    await createProject(folder, starters(), 'quiz');
    expect((await Project.open(folder)).files()).toEqual(['agents/nested/b.json', 'botbench.lock.json']);
  }
});

it('gives each copy ids of its own, which last', async () => {
  const [first, second] = [temporaryFolder(), temporaryFolder()];
  for (const folder of [first, second]) await createProject(folder, starters());
  const idIn = async (folder: string) => (await Project.open(folder)).lock.identity('agents/a.json').id;
  expect(await idIn(first)).toBe(await idIn(first));
  expect(await idIn(first)).not.toBe(await idIn(second));
});

it('refuses a folder that holds something', async () => {
  const folder = temporaryFolder({ 'thesis.txt': '' });
  await expect(createProject(folder, starters())).rejects.toThrow('is not empty');
  expect(readdirSync(folder)).toEqual(['thesis.txt']);
});

it.each(['shop', '..'])('answers the template %s with those there are', async (template) => {
  const parent = temporaryFolder();
  await expect(createProject(join(parent, 'bot'), starters(), template)).rejects.toThrow('default, quiz');
  expect(readdirSync(parent)).toEqual([]);
});
