// Dialogues as files of a project: loading, exporting, and what comes back.
import { describe, expect, it } from 'vitest';
import { exportArchive } from '#main/archive/export';
import { importArchive } from '#main/archive/import';
import { checkProject } from '#main/checks/check';
import { Project } from '#main/project/project';
import { compareMemory } from '#main/workbench/memory-views';
import { botbench } from '../../test-support/cli';
import { projectFiles, step } from '../../test-support/documents';
import { temporaryFolder } from '../../test-support/folders';
import { openBench, serveBench } from '../../test-support/server';
import { SHOP, SHOP_FILE, SHOP_STEP, shopBot } from '../../test-support/shop';

const AGENT = 'agents/main.json';
const open = (files: Record<string, unknown>) => Project.open(temporaryFolder(files));
const problemsOf = (project: Project) =>
  checkProject(project).map(({ file, line, code }) => `${file}:${line} ${code}`);
const textsOf = (project: Project) =>
  project
    .files()
    .filter((file) => file.includes('/'))
    .map((file) => [file, project.read(file).text]);

async function answers({ folder }: Project, ...inputs: string[]): Promise<string[]> {
  const { output } = await botbench(folder, ['chat', '--json'], inputs.join('\n'));
  return output
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => (JSON.parse(line) as { says: string[] }).says.join());
}

describe('loading', () => {
  it('runs dialogues from .yaml or .yml, and raises nothing about what they compile to', async () => {
    const yml = { ...SHOP_STEP, config: { uri: 'dialogues/shop.yml' } };
    for (const files of [shopBot(), projectFiles([yml], { 'dialogues/shop.yml': SHOP })]) {
      const project = await open(files);
      expect(problemsOf(project)).toEqual([]);
      expect(await answers(project, 'When do you open?', 'eh')).toEqual(['We open at nine.', 'Sorry?']);
    }
  });

  it.each([
    ['answer: We open', 'answer: [We open', 'syntax'],
    ['buttons:', 'butons:', 'schema'],
  ])('keeps the last good version running when %s becomes %s', async (before, after, code) => {
    const project = await open(shopBot());
    const bot = project.bot(AGENT);
    await project.write(SHOP_FILE, SHOP.replace(before, after));
    expect(problemsOf(project)).toEqual([`${SHOP_FILE}:6 ${code}`]);
    expect(project.bot(AGENT)).toBe(bot);
    expect(project.agents()[0]?.status).toBe('stale');
  });

  it('compiles dialogues again only when they change', async () => {
    const project = await open(shopBot());
    const before = project.document('dialogues', SHOP_FILE);
    await project.write('dialogues/other.yaml', 'fallback: Eh?');
    await project.write('entities/drink.tsv', 'name\tprice\ntea\t2\n');
    expect(project.document('dialogues', SHOP_FILE)).toBe(before);
    expect(problemsOf(project)).toEqual([
      'dialogues/other.yaml:1 unused-file',
      'entities/drink.tsv:1 unused-file',
    ]);
    await project.write(SHOP_FILE, SHOP.replace('nine', 'ten'));
    expect(await answers(project, 'opening hours')).toEqual(['We open at ten.']);
  });

  it('refuses a step whose dialogues are missing, or whose generated names are taken', async () => {
    expect(problemsOf(await open(projectFiles([SHOP_STEP])))).toEqual([
      expect.stringContaining('missing-file'),
    ]);
    const taken = await open(shopBot(SHOP, { 'outputs/shop.dialogues.json': { outputSet: [] } }));
    expect(problemsOf(taken)).toContainEqual(expect.stringContaining('generated-name-taken'));
  });
});

describe('exporting', () => {
  const zipOf = async (project: Project) => (await exportArchive(project, AGENT)).bytes;

  it('gives a plain bot that answers the same, with the same ids each time', async () => {
    const project = await open(shopBot());
    const zip = await zipOf(project);
    expect(await zipOf(await Project.open(project.folder))).toEqual(zip);
    const copy = await open({});
    await importArchive(zip, copy, { name: 'shop.zip' });
    expect(JSON.stringify(textsOf(copy))).not.toContain('botbench:');
    expect(await answers(copy, 'help', 'eh')).toEqual(['Ask me about hours.', 'Sorry?']);
  });

  it.each([
    ['alone', [SHOP_STEP]],
    ['after a templating step', [step('templating'), SHOP_STEP]],
  ])('changes nothing when the ZIP of a step %s comes back, even after an edit', async (_, steps) => {
    const project = await open(projectFiles(steps, { [SHOP_FILE]: SHOP }));
    const zip = await zipOf(project);
    expect(await importArchive(zip, project, { name: 'shop.zip' })).toMatchObject({ files: [], notes: [] });
    await project.write(SHOP_FILE, SHOP.replace('nine', 'ten'));
    const before = textsOf(project);
    expect((await importArchive(zip, project, { name: 'shop.zip' })).files).toEqual([]);
    expect(textsOf(project)).toEqual(before);
  });

  it('takes a step that was added elsewhere, and tells of an edit to a generated document', async () => {
    const [project, other] = [await open(shopBot()), await open({})];
    await importArchive(await zipOf(project), other, { name: 'shop.zip' });
    for (const file of other.files()) {
      const edited = other
        .read(file)
        .text.replace('nine', 'ten')
        .replace('"workflowSteps": [', `$&${JSON.stringify(step('parser'))},`);
      await other.write(file, edited);
    }
    const zip = (await exportArchive(other, other.findAgent())).bytes;
    const { notes } = await importArchive(zip, project, { name: 'shop.zip', takes: () => true });
    expect(notes).toMatchObject([{ code: 'import-generated', file: SHOP_FILE }]);
    expect(project.documents('workflow')[0]?.content.workflowSteps.slice(0, 2)).toMatchObject([
      { type: 'eddi://ai.labs.parser' },
      SHOP_STEP,
    ]);
    expect(await answers(project, 'opening hours')).toEqual(['We open at nine.']);
  });

  it('deploys to a server, and pulls from it without a change', async () => {
    const project = await open(shopBot());
    const url = await serveBench(await openBench(temporaryFolder()));
    const before = textsOf(project);
    expect((await botbench(project.folder, ['deploy', '--server', url])).output).toContain(
      'smoke test passed',
    );
    const preview = await botbench(project.folder, ['deploy', '--server', url, '--preview', '--json']);
    expect(new Set(preview.output.match(/CREATE|UPDATE|SKIP/g))).toEqual(new Set(['SKIP']));
    expect((await botbench(project.folder, ['pull', '--server', url])).status).toBe(0);
    expect(textsOf(await Project.open(project.folder))).toEqual(before);
  });

  it('serves generated documents from the stores, and lets nobody overwrite them', async () => {
    const bench = await openBench(temporaryFolder(shopBot()));
    const url = await serveBench(bench);
    const address = (store: string, file: string) =>
      `${url}/${store}/${bench.project.lock.identity(file).id}?version=1`;
    const workflow = address('workflowstore/workflows', 'workflows/main.json');
    const outputs = address('outputstore/outputsets', 'outputs/shop.dialogues.json');
    const put = async (target: string) =>
      (
        await fetch(target, {
          method: 'PUT',
          headers: { 'content-type': 'application/json' },
          body: await (await fetch(target)).text(),
        })
      ).status;
    expect(await (await fetch(workflow)).text()).toContain(outputs.slice(url.length));
    expect(await (await fetch(outputs)).text()).toContain('We open at nine.');
    expect([await put(outputs), await put(workflow)]).toEqual([409, 200]);
    const before = bench.project.files();
    const merged = await fetch(`${url}/backup/import?strategy=merge`, {
      method: 'POST',
      headers: { 'content-type': 'application/zip' },
      body: await zipOf(bench.project),
    });
    expect([merged.status, bench.project.files().filter((file) => file.includes('/'))]).toEqual([
      201,
      before.filter((file) => file.includes('/')),
    ]);
    expect(bench.project.documents('workflow')[0]?.content.workflowSteps).toMatchObject([SHOP_STEP]);
  });
});

it("tells the author's names in memory from those that the compiler made up", async () => {
  const dialogues = `variables: { age: { type: number, expires: { turns: 2 } } }
topics: { default: [{ ask: "$age$ %food%", answer: "%food.price%", actions: noted }] }`;
  const bench = await openBench(
    temporaryFolder(shopBot(dialogues, { 'entities/food.csv': 'name,price\nfigs,2' })),
  );
  const { conversationId } = (await bench.start({ agent: AGENT })).participants;
  await bench.conversations.apply(conversationId, { kind: 'say', input: '3 figs', context: new Map() });

  const { scopes, records, generated } = compareMemory(
    bench,
    await bench.conversations.get(conversationId),
    1,
  );
  const names = [...scopes.keys(), ...(records.get('actions') as string[])];
  expect(
    names
      .filter((name) => !generated.hidden.includes(name))
      .map((name) => generated.titles.get(name) ?? name),
  ).toEqual(['age', 'food', 'the dialogue "$age$ %food%"', 'dialogue_answered', 'noted']);
});
