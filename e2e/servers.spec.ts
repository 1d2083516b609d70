import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { BOTBENCH, replaceInFile, ROOT, test } from './fixtures';
import type { Workbench } from './workbench';

const OUTPUTS = 'outputs/main.json';
const GREETING = 'I am Odile, your steward.';

const read = (...path: string[]): string => readFileSync(join(...path), 'utf8');

function fileWith(folder: string, text: string): string {
  return readdirSync(folder)
    .map((name) => join(folder, name))
    .find((path) => read(path).includes(text))!;
}

async function run({ page }: Workbench, command: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+Shift+P');
  await page.getByRole('dialog').getByRole('combobox').fill(`>${command}`);
  await page.getByRole('option', { name: command }).first().click();
}

async function expectAccessible({ page }: Workbench, selector: string): Promise<void> {
  // Electron cannot open the second page that axe otherwise uses.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(selector).analyze();
  const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

test('an export is looked over, and a merge leaves conflicts alone', async ({ launch, scratch, starter }) => {
  const [archive, theirs] = [join(scratch, 'theirs.zip'), join(scratch, 'theirs')];
  const bench = await launch(starter);
  const { dialog } = bench;

  await test.step('the export dialog tells what the ZIP holds and lacks, and errors block it', async () => {
    const workflow = join(starter, 'workflows/main.json');
    await expect(bench.lastTurn).toBeVisible();
    await bench.afterReload(() => replaceInFile(workflow, 'rules/main.json', 'rules/gone.json'));
    await bench.press('Export');
    await expect(dialog.getByRole('list', { name: 'Problems' })).toContainText('rules/gone.json');
    await expect(dialog.getByRole('button', { name: 'Export', exact: true })).toBeHidden();
    await bench.submit('Close');
    await bench.afterReload(() => replaceInFile(workflow, 'rules/gone.json', 'rules/main.json'));
    await bench.afterReload(() =>
      replaceInFile(
        join(starter, 'http/weather.json'),
        'weather.example.com',
        'weather.example.com/${vault:skyKey}',
      ),
    );
    await bench.press('Export');
    await expect(dialog.getByRole('group', { name: 'Secrets that the server needs' })).toContainText(
      'skyKey',
    );
    await expect(dialog.getByRole('group', { name: 'What a ZIP cannot carry' })).toContainText('variable');
    await dialog.getByRole('button', { name: /^Contents/ }).click();
    await expect(dialog.getByRole('group', { name: 'Contents' })).toContainText(OUTPUTS);
    await expectAccessible(bench, '[role=dialog]');
    await bench.submit('Export', { 'ZIP file': archive });
  });

  await test.step('only what is ticked is taken, and never over a later edit', async () => {
    const mine = join(scratch, 'mine');
    await run(bench, 'Import a ZIP');
    await bench.submit('Import', { File: archive, 'Project folder': mine });
    await expect(bench.page).toHaveTitle(/^mine/);

    cpSync(mine, theirs, { recursive: true });
    replaceInFile(join(theirs, OUTPUTS), GREETING, 'Their greeting.');
    replaceInFile(join(theirs, 'http/weather.json'), 'skyKey', 'theirKey');
    replaceInFile(join(theirs, 'rules/main.json'), '"Timetable"', '"Arrivals"');
    execFileSync(process.execPath, [BOTBENCH, 'export', theirs, '-o', archive], {
      env: { ...process.env, BOTBENCH_HOME: join(scratch, 'home') },
    });
    await bench.afterReload(() => replaceInFile(join(mine, OUTPUTS), GREETING, 'My greeting.'));
    await bench.openFile('rules/main.json');
    await bench.typeAtTop(' ');

    await run(bench, 'Import into this project');
    await bench.submit('Preview', { File: archive });
    const take = (file: string) => dialog.getByRole('checkbox', { name: `Take ${file}` });
    await expect(take('http/weather.json')).toBeChecked();
    await expect(take(OUTPUTS)).not.toBeChecked();
    await expect(take('rules/main.json')).not.toBeChecked();
    await expect(
      dialog.getByRole('radio', { name: 'UPDATE rules/main.json Conflict: unsaved' }),
    ).toBeVisible();
    await expect(dialog.getByRole('radio', { name: 'SKIP workflows/main.json' })).toBeVisible();
    await dialog.getByRole('radio', { name: `UPDATE ${OUTPUTS} Conflict` }).click();
    await expect(dialog).toContainText(/My\sgreeting[^]*Their\sgreeting/);
    await expectAccessible(bench, '[aria-label=Changes]');
    await bench.submit('Import 1 file');

    await expect(dialog.getByRole('group', { name: 'Needs your attention' })).toContainText(OUTPUTS);
    expect(read(mine, 'http/weather.json')).toContain('theirKey');
    expect(read(mine, OUTPUTS)).toContain('My greeting.');
    expect(read(mine, 'rules/main.json')).toContain('"Timetable"');
    await bench.submit('Close');

    await run(bench, 'Import into this project');
    await bench.submit('Preview', { File: archive });
    await take(OUTPUTS).check();
    replaceInFile(join(mine, OUTPUTS), 'My greeting.', 'Edited after the preview.');
    await bench.press('Import 1 file');
    await expect(dialog.getByRole('alert').filter({ hasText: OUTPUTS })).toBeVisible();
    expect(read(mine, OUTPUTS)).toContain('Edited after the preview.');
  });
});

test('a bot is deployed, edited, deployed again, tested, rolled back and pulled', async ({
  launch,
  starter,
  remote,
}) => {
  mkdirSync(join(starter, 'tests'), { recursive: true });
  writeFileSync(
    join(starter, 'tests/remote.yaml'),
    'tests:\n  - name: speaks Latin\n    steps:\n      - say: hello\n        expect: { says: Salve }\n',
  );
  const bench = await launch(starter);
  const { dialog, page } = bench;
  const status = bench.tools.getByRole('listitem', { name: 'staging' }).getByRole('status');
  const more = async (item: string): Promise<void> => {
    await bench.press('More for staging');
    await page.getByRole('menuitem', { name: item }).click();
  };

  await test.step('write a trigger and a schedule in their forms', async () => {
    for (const kind of ['trigger', 'schedule']) {
      await expect(bench.lastTurn).toBeVisible();
      await run(bench, 'New file');
      await dialog.getByLabel('Kind').selectOption(kind);
      await bench.submit('Create', { Name: 'morning' });
      const form = bench.editor.getByRole('group', { name: `Form of ${kind}s/morning.json` });
      await expect(form.getByRole('combobox', { name: 'Agent', exact: true })).toHaveValue(
        'agents/nightjar.json',
      );
    }
    const agent = bench.editor.getByRole('combobox', { name: 'Agent', exact: true });
    await agent.selectOption('By its server id');
    await bench.editor.getByLabel('Agent id').fill('5f3a');
    await page.keyboard.press('ControlOrMeta+S');
    await expect.poll(() => read(starter, 'schedules/morning.json')).toContain('"agentId": "5f3a"');
    await agent.selectOption('agents/nightjar.json');
    await expect(bench.editor.getByLabel('Agent id')).toBeHidden();
    await bench.editor.getByRole('combobox', { name: 'Fires' }).selectOption('At an interval (heartbeat)');
    await bench.editor.getByRole('textbox', { name: 'Seconds between' }).fill('900');
    await page.keyboard.press('ControlOrMeta+S');
    await expect
      .poll(() => read(starter, 'schedules/morning.json'))
      .toContain('"heartbeatIntervalSeconds": 900');
    expect(read(starter, 'schedules/morning.json')).not.toContain('cron');
  });

  await test.step('name the server and deploy', async () => {
    await bench.showTab('Servers');
    await bench.press('Add a server');
    await bench.submit('Add', { Name: 'staging', URL: remote.url, 'Bearer token': 'open-sesame' });
    await expect(bench.tools.getByRole('img', { name: 'Has a token' })).toBeVisible();
    await bench.press('Deploy…');
    await expect(dialog.getByRole('radio', { name: 'CREATE agents/nightjar.json' })).toBeVisible();
    await expect(dialog.getByRole('radio', { name: 'CREATE triggers/morning.json' })).toBeVisible();
    await bench.submit('Deploy to production');
    await expect(status).toContainText('Version 1 is ready in production, and passed the smoke test');
    await expectAccessible(bench, '[aria-label=Tools]');
  });

  await test.step('edit and deploy again: still one agent', async () => {
    await bench.afterReload(() => replaceInFile(join(starter, OUTPUTS), GREETING, 'Second edition.'));
    await bench.press('Deploy…');
    await dialog.getByRole('radio', { name: `UPDATE ${OUTPUTS}` }).click();
    await expect(dialog).toContainText(/Second\sedition/);
    await bench.submit('Deploy to production');
    await expect(status).toContainText('Version 2 is ready');
    expect(readdirSync(join(remote.folder, 'agents'))).toHaveLength(1);
  });

  await test.step('run the tests there, and roll back', async () => {
    await more('Run the tests there…');
    await bench.submit('Run');
    await expect(status).toContainText(/speaks Latin expected.*Salve/);
    await more('Roll back…');
    await bench.submit('Roll back');
    await expect(status).toContainText('is back on version 1');
  });

  await test.step('an edit on the server is pointed out, and pulled', async () => {
    replaceInFile(
      fileWith(join(remote.folder, 'outputs'), 'Second edition.'),
      'Second edition.',
      'Edited over there.',
    );
    await expect(async () => {
      await page.keyboard.press('Escape');
      await bench.press('Deploy…');
      await expect(dialog.getByRole('radio').first()).toBeVisible();
      await expect(dialog.getByRole('radio', { name: `${OUTPUTS} Edited there` })).toBeVisible({
        timeout: 100,
      });
    }).toPass({ timeout: 20_000 });
    await bench.press('Cancel');
    await bench.press('Pull…');
    await expect(dialog.getByRole('checkbox')).toHaveCount(1);
    await bench.submit('Preview');
    await expect(dialog.getByRole('checkbox', { name: `Take ${OUTPUTS}` })).toBeChecked();
    await dialog.getByRole('button', { name: /^Pull \d+ file/ }).click();
    await expect.poll(() => read(starter, OUTPUTS)).toContain('Edited over there.');
    expect(readdirSync(join(starter, 'agents'))).toHaveLength(1);
  });
});

test('a conversation through the API appears live', async ({ launch, starter }) => {
  const bench = await launch(starter);
  const { tools } = bench;
  await bench.showTab('Servers');
  await bench.showTab('Local API');
  await tools.getByLabel('Port').fill('0');
  await bench.press('Switch on');
  await expect(tools.getByRole('definition')).toHaveCount(2);
  const [url, agent] = await tools.getByRole('definition').allInnerTexts();
  const post = (path: string, body?: string): Promise<Response> =>
    fetch(`${url!.trim()}/agents/${path}`, { method: 'POST', body });
  const start = async (user: string): Promise<string> =>
    (await post(`${agent!.trim()}/start?userId=${user}`)).headers.get('location')!.split('/').at(-1)!;
  const arrivals = tools.getByRole('list', { name: 'Conversations through the API' }).getByRole('button');

  await test.step('the window’s own conversation still follows edits, and is not listed', async () => {
    await bench.afterReload(() => replaceInFile(join(starter, OUTPUTS), GREETING, 'Fresh from the editor'));
    await expect(bench.chat).toContainText('Fresh from the editor');
    await run(bench, 'Start again');
  });

  const id = await start('ada');
  await post(id, 'first from outside');
  await expect(arrivals).toHaveText([/first from outside ada.*2 turns/]);
  await expectAccessible(bench, '[aria-label=Tools]');
  await arrivals.click();
  await expect(bench.lastTurn).toContainText('first from outside');
  await post(id, 'second from outside');
  await expect(bench.lastTurn).toContainText('second from outside');
  await expect(tools.getByRole('tab', { name: 'Inspector', selected: true })).toBeVisible();

  await bench.showTab('Servers');
  await tools.getByLabel('Follow new ones in the chat').check();
  await post(await start('bob'), 'followed');
  await expect(bench.lastTurn).toContainText('followed');
  await expect(arrivals).toHaveText([/bob/, /ada/]);

  await run(bench, 'Close the project');
  await expect.poll(() => post(id, 'anyone there?').catch(() => 'refused')).toBe('refused');
});

test('an EDDI 5 bot is upgraded, and its report leads to the places', async ({ launch, scratch }) => {
  const archive = join(ROOT, '../shared/bots/v5-bot-father-4.zip');
  test.skip(!existsSync(archive), 'Bot Father is not part of the repository.');
  const bench = await launch();
  const { dialog } = bench;
  await bench.press(/^Import a ZIP/);
  await bench.submit('Import', { File: archive, 'Project folder': join(scratch, 'father') });

  await expect(dialog).toHaveAccessibleName('Import report');
  await expect(dialog.getByRole('group', { name: 'Needs your attention' })).toBeVisible();
  const changed = dialog.getByRole('group', { name: 'What changed' });
  const closed = changed.getByRole('button', { expanded: false });
  if (await closed.isVisible()) await closed.click();
  await expect(changed).toContainText('Thymeleaf became Qute.');
  await expectAccessible(bench, '[role=dialog]');
  const link = changed.getByRole('button', { name: /\.json:\d+$/ }).first();
  const [file] = (await link.innerText()).split(':');
  await link.click();
  await expect(bench.editor.getByRole('tab', { name: file, selected: true })).toBeVisible();

  await run(bench, 'Show the last import’s report');
  await expect(dialog).toContainText('v5-bot-father-4.zip');
});
