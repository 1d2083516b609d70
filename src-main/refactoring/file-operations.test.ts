import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { silencesOf } from '#main/checks/silencing';
import { pipelineOf } from '#main/outline/pipeline';
import { Project } from '#main/project/project';
import { fileNamed, KIND_NAMES } from '#shared/documents/kinds';
import { counterBot } from '../../test-support/counter-bot';
import { temporaryFolder } from '../../test-support/folders';
import { FileOperations } from './file-operations';

const RULES = 'rules/main.json';
const WORKFLOW = 'workflows/main.json';
const REGISTERS = {
  'descriptors.json': { [RULES]: { name: 'Rules' } },
  'botbench.lock.json': { format: 1, project: 'p', files: { [RULES]: { id: 'abc', version: 4 } } },
};

async function open(
  files: Record<string, unknown> = { ...counterBot(), ...REGISTERS },
): Promise<[Project, FileOperations]> {
  const project = await Project.open(temporaryFolder(files));
  return [project, new FileOperations(project)];
}

function onDisk(project: Project): Record<string, string> {
  return Object.fromEntries(
    project.files().map((file) => [file, readFileSync(join(project.folder, file), 'latin1')]),
  );
}

function steps(project: Project, agent = 'agents/main.json'): string[] {
  return pipelineOf(project, agent)!.steps.map(({ type, documents }) => documents[0]?.file ?? type);
}

it('builds a runnable agent from nothing, with its steps in the usual order', async () => {
  const [project, files] = await open({});
  await files.create('agents/a.json', undefined, []);
  expect(project.agents()).toMatchObject([{ status: 'ready' }]);
  for (const folder of ['outputs', 'http', 'dictionaries', 'rules', 'properties'])
    await files.create(`${folder}/a.json`, 'workflows/a.json', []);
  expect(steps(project, 'agents/a.json').join(' ')).toBe(
    'dictionaries/a.json rules/a.json properties/a.json http/a.json outputs/a.json templating',
  );
  expect(project.agents()).toMatchObject([{ status: 'ready' }]);
});

it.each(KIND_NAMES)('creates a sound file of the kind %s', async (kind) => {
  const [project, files] = await open();
  const { file } = await files.create(fileNamed(kind, 'New one'), undefined, []);
  expect(project.current(file)).toMatchObject({ kind });
  expect(project.faults(file)).toEqual([]);
});

it('renames a file with its references, descriptor and id, on disk and in unsaved text', async () => {
  const [project, files] = await open();
  const { text, revision } = project.read(WORKFLOW);
  const unsaved = [
    { file: WORKFLOW, text: `// mine\n${text}` },
    { file: RULES, text: '{}' },
  ];
  const { drafts } = await files.rename(RULES, 'rules/shop/cart.json', unsaved);

  expect(JSON.stringify(onDisk(project))).not.toMatch(/rules\/main|mine/);
  expect(steps(project)).toContain('rules/shop/cart.json');
  expect(project.read('descriptors.json').text).toContain('rules/shop/cart.json');
  expect((await Project.open(project.folder)).lock.identity('rules/shop/cart.json')).toEqual({
    id: 'abc',
    version: 4,
  });
  const now = project.read(WORKFLOW);
  expect(drafts).toEqual([
    { file: WORKFLOW, text: `// mine\n${now.text}`, revisions: { from: revision, to: now.revision } },
    { file: 'rules/shop/cart.json', text: '{}' },
  ]);
});

it('lets a trigger follow its agent', async () => {
  const [project, files] = await open();
  await files.create('triggers/a.json', undefined, []);
  await files.rename('agents/main.json', 'agents/b.json', []);
  expect(project.document('trigger', 'triggers/a.json')?.content.agentDeployments).toMatchObject([
    { agentId: 'agents/b.json' },
  ]);
});

it('lets what is silenced for a file follow it, go with it and come back', async () => {
  const everywhere = { code: 'unused-file' };
  const silence = [{ code: 'unreachable-rule', file: RULES }, everywhere];
  const [project, files] = await open({ ...counterBot(), 'botbench.json': { format: 1, silence } });
  const moved = [{ code: 'unreachable-rule', file: 'rules/b.json' }, everywhere];
  await files.rename(RULES, 'rules/b.json', []);
  expect(silencesOf(project)).toEqual(moved);
  await files.delete('rules/b.json', []);
  expect(silencesOf(project)).toEqual([everywhere]);
  await files.restore('rules/b.json', []);
  expect(silencesOf(project)).toEqual(moved);
});

it('lets the manifest’s agent follow its file, go with it and come back', async () => {
  const manifest = { format: 1, agent: 'agents/main.json' };
  const [project, files] = await open({ ...counterBot(), 'agents/a.json': {}, 'botbench.json': manifest });
  await files.rename('agents/main.json', 'agents/b.json', []);
  expect(project.findAgent()).toBe('agents/b.json');
  await files.delete('agents/b.json', []);
  expect(project.manifest).toEqual({ format: 1 });
  await files.restore('agents/b.json', []);
  expect(project.findAgent()).toBe('agents/b.json');
});

it('keeps the id that a file was only going to get, and its bytes', async () => {
  const bytes = Buffer.from('\uFEFF{}', 'utf16le');
  const [project, files] = await open({ ...REGISTERS, 'outputs/a.json': bytes });
  const { id } = project.lock.identity('outputs/a.json');
  await files.rename('outputs/a.json', 'outputs/b.json', []);
  expect((await Project.open(project.folder)).lock.fileOf(id)).toBe('outputs/b.json');
  expect(readFileSync(join(project.folder, 'outputs/b.json'))).toEqual(bytes);
});

it.each(['rename', 'delete'] as const)(
  'changes nothing if the last step of a %s fails',
  async (operation) => {
    const [project, files] = await open();
    const before = onDisk(project);
    vi.spyOn(project, 'remove').mockRejectedValueOnce(new Error('The disk is gone'));
    await expect(
      operation === 'rename' ? files.rename(RULES, 'rules/b.json', []) : files.delete(RULES, []),
    ).rejects.toThrow('disk is gone');
    expect(onDisk(project)).toEqual(before);
    expect(project.lock.fileOf('abc')).toBe(RULES);
  },
);

it.each([
  ['rules/MAIN.json', /already exists/],
  ['outputs/b.json', /decides its kind/],
  ['rules/../b.json', /not a path inside/],
  ['rules/a?.json', /allow no \?/],
])('refuses the new name %s', async (to, reason) => {
  const [, files] = await open();
  await expect(files.rename(RULES, to, [])).rejects.toThrow(reason);
});

it('refuses while a file that names it has a syntax error', async () => {
  const [project, files] = await open();
  const before = onDisk(project);
  await expect(
    files.rename(RULES, 'rules/b.json', [{ file: WORKFLOW, text: `["${RULES}"` }]),
  ).rejects.toThrow(/syntax error/);
  expect(onDisk(project)).toEqual(before);
});

it.each([RULES, 'dictionaries/main.json', WORKFLOW])(
  'deletes %s with all that names it, and undoes that to the byte',
  async (file) => {
    const [project, files] = await open();
    const before = onDisk(project);
    expect(files.referrers(file, [])).toEqual([file === WORKFLOW ? 'agents/main.json' : WORKFLOW]);
    await files.delete(file, []);
    expect(JSON.stringify(onDisk(project))).not.toContain(file);
    expect(project.agents()).toMatchObject([{ status: 'ready' }]);
    await files.restore(file, []);
    expect(onDisk(project)).toEqual(before);
  },
);

it('undoes a deletion without losing what was edited since, or what was unsaved', async () => {
  const [project, files] = await open();
  const before = steps(project);
  await files.delete(RULES, [{ file: RULES, text: '{ }' }]);
  await project.write(WORKFLOW, `// later\n${project.read(WORKFLOW).text}`);
  project.lock.identity(WORKFLOW);
  await project.lock.save();

  expect((await files.restore(RULES, [])).drafts).toEqual([{ file: RULES, text: '{ }' }]);
  expect(steps(project)).toEqual(before);
  expect(project.read(WORKFLOW).text).toContain('// later');
  expect(project.lock.fileOf('abc')).toBe(RULES);
});

it('gives the copy of a snippet a name of its own', async () => {
  const [project, files] = await open({ 'snippets/a.json': { name: 'a', content: 'Hello' } });
  await files.duplicate('snippets/a.json', 'snippets/a-2.json', []);
  expect(project.document('snippet', 'snippets/a-2.json')?.content).toEqual({
    name: 'a_2',
    content: 'Hello',
  });
});
