import { expect, it } from 'vitest';
import { exportArchive } from '#main/archive/export';
import { checkProject } from '#main/checks/check';
import { Project } from '#main/project/project';
import { botbench } from '../../test-support/cli';
import { step } from '../../test-support/documents';
import { temporaryFolder } from '../../test-support/folders';
import { SHOP, SHOP_FILE, SHOP_STEP, shopBot } from '../../test-support/shop';
import { eject } from './eject';

const WORKFLOW = 'workflows/main.json';
const OTHER_STEP = { ...SHOP_STEP, config: { uri: 'dialogues/other.yaml' } };
const zipOf = async (folder: string) =>
  (await exportArchive(await Project.open(folder), 'agents/main.json')).bytes;

it('leaves a bot that exports the very same bytes, and keeps the comments of its workflow', async () => {
  const steps = [step('templating'), SHOP_STEP, step('parser')].map((each) => JSON.stringify(each));
  const folder = temporaryFolder(
    shopBot(SHOP, { [WORKFLOW]: `// Mine\n{"workflowSteps": [\n${steps.join(',\n')}\n]}` }),
  );
  const before = await zipOf(folder);
  const preview = await botbench(folder, ['eject', '--preview']);
  expect(preview.output).toContain('CREATE outputs/shop.dialogues.json');
  expect((await botbench(folder, ['eject', '--dialogues', 'shop'])).output).toContain(preview.output);

  const project = await Project.open(folder);
  expect(project.read(WORKFLOW).text).toMatch(/^\/\/ Mine\n(?![^]*botbench:)/);
  expect(await zipOf(folder)).toEqual(before);
  expect(checkProject(project)).toContainEqual(
    expect.objectContaining({ code: 'unused-file', file: SHOP_FILE }),
  );
  expect(await botbench(folder, ['eject'])).toMatchObject({
    status: 1,
    errors: expect.stringContaining('nothing to eject') as string,
  });
});

it('takes along the dialogues that share a workflow, and every workflow that uses one of them', async () => {
  const files = {
    [WORKFLOW]: { workflowSteps: [SHOP_STEP, OTHER_STEP] },
    'workflows/second.json': { workflowSteps: [OTHER_STEP] },
    'dialogues/other.yaml': 'greeting: Hello',
  };
  expect(await eject(await Project.open(temporaryFolder(shopBot(SHOP, files))), SHOP_FILE)).toMatchObject({
    dialogues: [SHOP_FILE, 'dialogues/other.yaml'],
    workflows: [WORKFLOW, 'workflows/second.json'],
  });
});

it('writes nothing while the dialogues have errors or unsaved edits', async () => {
  const project = await Project.open(temporaryFolder(shopBot()));
  const files = project.files();
  await expect(eject(project, SHOP_FILE, [SHOP_FILE])).rejects.toThrow('has unsaved edits');
  await project.write(SHOP_FILE, 'topics: [');
  await expect(eject(project, SHOP_FILE)).rejects.toThrow('Mend these errors');
  expect(project.files()).toEqual(files);
});
