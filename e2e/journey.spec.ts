import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { findProgram, replaceInFile, ROOT, test } from './fixtures';
import { expectNoConnections, tracedElectron } from './sockets';
import type { Workbench } from './workbench';

interface Journey {
  readonly archive: string;
  /** The last of these makes the bot call the weather service. */
  readonly messages: readonly string[];
  readonly host: string;
  readonly reply: string;
  readonly forecast: RegExp;
  /** Words of the forecast's template. */
  readonly wording: string;
}

async function importInto(bench: Workbench, archive: string, folder: string): Promise<void> {
  await bench.press(/^Import a ZIP/);
  await bench.submit('Import', { File: archive, 'Project folder': folder });
  await expect(bench.page.locator('article')).toHaveCount(1);
  await expect(bench.dialog.or(bench.page.getByText(/^Took in/)).first()).toBeVisible();
  if (await bench.dialog.isVisible()) await bench.submit('Close');
}

async function exportAndClose(bench: Workbench, project: string, archive: string): Promise<void> {
  await bench.press('Export');
  await bench.submit('Export', { 'ZIP file': archive });
  await bench.press(project);
  await bench.page.getByRole('menuitem', { name: 'Close the project' }).click();
}

async function mockTheWeather(bench: Workbench, { messages, host, reply }: Journey): Promise<void> {
  for (const message of messages) await bench.say(message);
  await expect(bench.lastTurn).toContainText('Request blocked');
  await expect(bench.lastTurn).toContainText(host);
  await bench.press('Create a mock');
  await bench.submit('Create mock', { 'Reply body': reply });
}

async function travel(bench: Workbench, scratch: string, journey: Journey): Promise<void> {
  const { messages, host, forecast, wording } = journey;
  const folder = join(scratch, 'imported');

  await test.step('import, meet the blocked request, and mock it', async () => {
    await importInto(bench, journey.archive, folder);
    await mockTheWeather(bench, journey);
    await expect(bench.lastTurn).toContainText(forecast);
  });

  await test.step('inspect the turn and the request log', async () => {
    await bench.showTab('Mocks');
    await expect(bench.tools.getByRole('button', { name: host })).toContainText([/mock.*200/, /blocked/]);
    await bench.lastTurn.getByText(forecast).click();
    await bench.showTab('Trace');
    await bench.tools.getByRole('button', { name: `200 GET https://${host}` }).click();
    await bench.tools.getByRole('button', { name: /^memory\.current\.httpCalls/ }).click();
    await expect(bench.editor.getByRole('tab', { selected: true })).toHaveAccessibleName(/^http\//);
    await bench.showTab('Memory');
    await bench.tools.getByRole('searchbox', { name: 'Search the memory' }).fill('httpCalls');
    await expect(bench.tools.getByRole('tree', { name: 'Memory of the turn' })).toContainText('14.0');
  });

  await test.step('undo and redo', async () => {
    await bench.press('Undo the last turn');
    await expect(bench.lastTurn).toHaveAccessibleName(`Turn ${messages.length}`);
    await expect(bench.chat).not.toContainText(forecast);
    await bench.press('Redo the turn');
    await expect(bench.lastTurn).toContainText(forecast);
  });

  await test.step('edit an output from outside', async () => {
    const outputs = readdirSync(join(folder, 'outputs')).map((name) => join(folder, 'outputs', name));
    const file = outputs.find((path) => readFileSync(path, 'utf8').includes(wording))!;
    await bench.afterReload(() => replaceInFile(file, wording, 'Fresh from the editor'));
    for (const message of messages) await bench.say(message);
    await expect(bench.lastTurn).toContainText('Fresh from the editor');
    await expect(bench.lastTurn).toHaveAccessibleName(`Turn ${1 + 2 * messages.length}`);
  });

  await test.step('export, and import that export', async () => {
    const archive = join(scratch, 'export.zip');
    await exportAndClose(bench, 'imported', archive);
    await importInto(bench, archive, join(scratch, 'again'));
    await mockTheWeather(bench, journey);
    await expect(bench.lastTurn).toContainText('Fresh from the editor');
  });
}

test('the starter goes from import to export, and connects to nothing', async ({
  launch,
  scratch,
  electron,
}) => {
  const canTrace = findProgram('strace') !== undefined;
  const bench = await launch(undefined, canTrace ? tracedElectron(scratch) : undefined);
  const archive = join(scratch, 'starter.zip');

  await test.step('make a project of the starter, and export it', async () => {
    await bench.press(/^New project/);
    await bench.submit('Create', { Folder: join(scratch, 'starter') });
    await expect(bench.lastTurn).toContainText('I am Odile');
    await exportAndClose(bench, 'starter', archive);
  });
  await travel(bench, scratch, {
    archive,
    messages: ['Weather'],
    host: 'weather.example.com',
    reply: '{"sky": "clear", "temperature": 14.0}',
    forecast: /Trieste at dawn: clear, 14\.0 degrees/,
    wording: 'Trieste at dawn',
  });

  test.skip(!canTrace, 'There is no strace on the PATH.');
  await expectNoConnections(scratch, await electron.api());
});

test('a bot exported from EDDI goes from import to export', async ({ launch, scratch }) => {
  const archive = join(ROOT, '../shared/bots/v6-weather.zip');
  test.skip(!existsSync(archive), 'The weather bot is not part of the repository.');
  await travel(await launch(), scratch, {
    archive,
    messages: ['weather', 'Vienna'],
    host: 'api.openweathermap.org',
    reply: '{"weather": [{"description": "light rain"}], "main": {"temp": 14, "feels_like": 14.0}}',
    forecast: /Vienna is light rain at 14 °C/,
    wording: 'The current weather situation',
  });
});
