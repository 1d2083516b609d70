import { expect, it } from 'vitest';
import { Project } from '#main/project/project';
import { temporaryFolder } from '../../test-support/folders';
import { checkProject } from './check';
import { addSilence, removeSilence } from './silencing';

const code = 'unknown-field';
const open = (files: object) =>
  Project.open(temporaryFolder({ 'rules/a.json': { x: 1 }, 'rules/b.json': { x: 1 }, ...files }));
const filesOf = (project: Project) => checkProject(project).map(({ file }) => file);

it('hides a code in one file or everywhere, and leaves the manifest as it was when undone', async () => {
  const manifest = '{\n  // Ours\n  "format": 1\n}\n';
  const project = await open({ 'botbench.json': manifest });
  await addSilence(project, { code, file: 'rules/a.json' });
  expect(filesOf(project)).toEqual(['rules/b.json']);
  await addSilence(project, { code });
  expect(filesOf(project)).toEqual([]);
  await removeSilence(project, { code, file: 'rules/a.json' });
  expect(filesOf(project)).toEqual([]);
  await removeSilence(project, { code });
  expect(filesOf(project)).toEqual(['rules/a.json', 'rules/b.json']);
  expect(project.read('botbench.json').text).toBe(manifest);
});

it('creates the manifest, and never hides an error', async () => {
  const project = await open({ 'rules/a.json': '{' });
  await addSilence(project, { code: 'syntax' });
  expect(JSON.parse(project.read('botbench.json').text)).toEqual({
    format: 1,
    silence: [{ code: 'syntax' }],
  });
  expect(filesOf(project)).toEqual(['rules/a.json', 'rules/b.json']);
});

it('takes a misspelt entry for an error rather than for the whole project', async () => {
  const project = await open({ 'botbench.json': { silence: [{ code, files: 'rules/a.json' }] } });
  expect(filesOf(project)).toEqual(['botbench.json', 'rules/a.json', 'rules/b.json']);
  await expect(addSilence(project, { code })).rejects.toThrow('Mend it first');
});
