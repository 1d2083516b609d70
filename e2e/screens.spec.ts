// To look at every screen: SCREENSHOTS=/tmp/screens npm run test:e2e -- screens.spec
import { join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import { bikeShop } from '../test-support/bike-shop';
import { writeFiles } from '../test-support/write-files';
import type { Part } from './accessibility';
import { replaceInFile, test } from './fixtures';
import { inspect, LAPTOP } from './tour';

const AGENT = 'agents/nightjar.json';
const OUTPUTS = 'outputs/main.json';

/** The kinds that the starter has none of. No workflow uses them, which gives Problems something to show. */
const MORE_FILES = {
  'llm/guide.json': {
    tasks: [
      { id: 'guide', type: 'openai', actions: ['ask_guide'], parameters: { systemMessage: 'Be brief.' } },
    ],
  },
  'groups/panel.json': { name: 'Panel', members: [{ agentId: AGENT }] },
  'mcp/tools.json': { mcpServerUrl: 'https://mcp.example.com', mcpCalls: [] },
  'parsers/plain.json': {},
  'rag/leaflets.json': { name: 'leaflets' },
  'schedules/morning.json': {
    name: 'Morning',
    agentId: AGENT,
    cronExpression: '0 9 * * *',
    message: 'help',
    enabled: false,
  },
  'triggers/boarding.json': { intent: 'boarding', agentDeployments: [{ agentId: AGENT }] },
};

/** No workflow uses these either. The last dialogue is shadowed. */
const DIALOGUE_FILES = {
  'dialogues/bar.yaml': `topics:
  default:
    - { ask: [opening hours, when open], answer: From six until midnight., buttons: [Prices] }
    - { ask: 'price %drink%', answer: '%drink.name% is %drink.price%.' }
    - { ask: opening hours sunday, answer: Closed. }
`,
  'entities/drink.csv': 'name,synonyms,price\nTea,chai|infusion,2.50\nCocoa,hot chocolate,3.20\n',
};

const FORMS = [
  AGENT,
  'workflows/main.json',
  'dictionaries/main.json',
  'properties/main.json',
  'outputs/main.json',
  'snippets/house_rules.json',
  'variables/default.json',
  'mocks/scenarios.json',
  'mocks/train.example.com.json',
  ...Object.keys(MORE_FILES),
  ...Object.keys(DIALOGUE_FILES),
  'rules/main.json',
];

/** By the command that opens each. */
const DIALOGS = [
  'New project…',
  'Open a project…',
  'Import a ZIP, sheet or API…',
  'Export…',
  'New file…',
  'Rename the file…',
  'Delete the file…',
  'Go to a file…',
  'Keyboard shortcuts',
  'New conversation…',
  'Set a property…',
  'Change the context…',
  'Add a breakpoint…',
  'Save as test…',
];

/** Without the count that may follow it. */
const titleOf = async (tab: Locator): Promise<string> => (await tab.innerText()).replace(/\s*\d+$/, '');

test.describe.configure({ timeout: process.env.SCREENSHOTS ? 900_000 : 300_000 });

test('axe finds nothing serious in the editors, panels and dialogs', async ({ launch, starter }) => {
  writeFiles(starter, { ...MORE_FILES, ...DIALOGUE_FILES });
  const bench = await launch(starter);
  const { page, editor, tools, dialog } = bench;
  const { keyboard } = page;
  const look = (screen: string, part: Part): Promise<void> => inspect(page, screen, part);
  async function close(): Promise<void> {
    await keyboard.press('Escape');
    await expect(dialog).toBeHidden();
  }
  await page.setViewportSize(LAPTOP);
  await expect(bench.lastTurn).toContainText('Odile');
  await bench.say('wake me at 7:15');
  await bench.say('xyzzy');
  await bench.say('Supper');
  await expect(editor).toContainText('The Nightjar');
  await look('first sight', 'window');
  await keyboard.press('ControlOrMeta+W');
  await expect(editor.getByRole('tab')).toHaveCount(0);
  await look('no file', 'editor');

  await test.step('editors', async () => {
    for (const file of FORMS) {
      await bench.goToFile(file);
      await expect(editor.getByRole('group', { name: `Form of ${file}` })).toBeVisible();
      await look(`form ${file.replace(/\.\w+$/, '')}`, 'editor');
    }
    await bench.goToFile('http/train.json');
    const send = editor.getByRole('button', { name: 'Send', exact: true });
    await expect(send).toBeVisible();
    await look('form http', 'editor');
    await send.click();
    await editor.getByRole('tree', { name: 'Reply' }).scrollIntoViewIfNeeded();
    await look('form http reply', 'editor');
    await keyboard.press('ControlOrMeta+Shift+M');
    await expect(editor.getByRole('button', { name: 'Rule Menu, in this turn' })).toBeVisible();
    await look('map', 'editor');
    await bench.openFile('http/weather.json');
    await expect(editor).toContainText('targetServerUrl');
    await look('text', 'editor');
  });

  await test.step('panels', async () => {
    await bench.showTab('Console');
    await expect(tools.locator('.xterm-rows')).toContainText(/\w/);
    await keyboard.press('ControlOrMeta+Shift+F');
    await tools.locator('input:focus').fill('wake');
    await expect(tools.getByRole('treeitem').first()).toBeVisible();
    for (const tab of await tools.getByRole('tablist', { name: 'Tools' }).getByRole('tab').all()) {
      await expect(tab).toBeInViewport({ ratio: 0.95 });
      await tab.click();
      await expect(tab).toHaveAttribute('aria-selected', 'true');
      const screen = `panel ${await titleOf(tab)}`;
      await look(screen, 'tools');
      for (const inner of (await tools.getByRole('tabpanel').getByRole('tab').all()).slice(1)) {
        await inner.click();
        await look(`${screen} ${await titleOf(inner)}`, 'tools');
      }
    }
    await bench.showTab('Analytics');
    await bench.press('Unanswered');
    await expect(tools.getByRole('table', { name: 'Unanswered inputs' })).toContainText('xyzzy');
    await look('panel Analytics Unanswered', 'tools');
    await bench.showTab('Inspector');
  });

  await test.step('palette, menu and dialogs', async () => {
    await keyboard.press('ControlOrMeta+Shift+P');
    await expect(dialog).toBeVisible();
    await look('palette', 'overlay');
    await close();
    await bench.press('More chat actions');
    await expect(page.getByRole('menu')).toBeVisible();
    await look('menu', 'overlay');
    await close();
    for (const command of DIALOGS) {
      await bench.run(command);
      await expect(dialog).toBeVisible();
      await look(`dialog ${command.replace('…', '')}`, 'overlay');
      await close();
    }
  });

  await test.step('conflict and history', async () => {
    await bench.typeAtTop('/*mine*/');
    replaceInFile(join(starter, 'http/weather.json'), 'Trieste', 'Graz');
    await expect(editor.locator('.editor.modified .line-insert').first()).toBeVisible();
    await look('conflict', 'editor');
    await bench.press('Load the version on disk');
    await bench.press('Local history');
    await expect(dialog.locator('.editor.modified .line-insert').first()).toBeVisible();
    await expect(dialog.getByRole('radio', { name: /^Changed from outside/ })).toBeVisible();
    await look('history', 'overlay');
    await close();
  });

  await test.step('a paused turn', async () => {
    await bench.run('Add a breakpoint…');
    await dialog.getByLabel('Kind').selectOption('call');
    await bench.submit('Add', { Name: 'forecast' });
    await bench.chat.getByRole('textbox', { name: 'Message' }).fill('Weather');
    await keyboard.press('Enter');
    await expect(bench.chat.getByRole('alert')).toContainText('Before the call forecast');
    await look('paused', 'window');
    await bench.press('Abort');
  });

  await bench.run('Close the project');
  await expect(editor).toBeHidden();
  await look('welcome', 'window');
});

// These are slow to reach, so they come up only with SCREENSHOTS. Their own specs have axe check most of them.
test('axe finds nothing serious in results, popups and reviews @screenshots', async ({
  launch,
  starter,
  scratch,
  remote,
}) => {
  replaceInFile(join(starter, OUTPUTS), 'I am Odile', 'I am Odette');
  const bench = await launch(starter);
  const { page, editor, tools, dialog } = bench;
  const { keyboard } = page;
  const look = (screen: string, part: Part): Promise<void> => inspect(page, screen, part);
  const difference = dialog.locator('.editor.modified .line-insert').first();
  await page.setViewportSize(LAPTOP);
  await expect(bench.lastTurn).toContainText('Odette');

  await test.step('a turn, explained and compared', async () => {
    await bench.run('Compare with another conversation…');
    await expect(page.getByRole('button', { name: 'Dismiss' })).toBeVisible();
    await look('toast', 'toast');
    await bench.press('Dismiss');
    await bench.say('wake me at 7:15');
    await bench.run('Fork at the selected turn');
    await bench.press('Dismiss');
    await bench.say('wake me at 6:30');
    await bench.showTab('Trace');
    await tools.getByRole('button', { name: /^Templating/ }).click();
    await look('trace step', 'tools');
    await bench.lastTurn.getByText('6:30').last().click();
    await expect(tools.getByRole('list', { name: 'Where it came from' })).toBeVisible();
    await look('why', 'tools');
    await bench.run('Compare with another conversation…');
    await expect(dialog.getByRole('row', { name: /Turn 3/ })).toBeVisible();
    await look('compare', 'overlay');
    await bench.submit('Close');
  });

  await test.step('tests with results', async () => {
    await bench.showTab('Tests');
    await bench.press('Run all');
    await expect(tools.getByRole('status')).toContainText(/passed/);
    await tools.getByRole('treeitem', { name: 'welcomes a new passenger, failed' }).click();
    await look('tests failed', 'tools');
    await bench.showTab('Coverage');
    await expect(tools.getByRole('list', { name: 'Covered' })).toBeVisible();
    await look('tests covered', 'tools');
  });

  await test.step('completion', async () => {
    const form = await bench.openForm('http/weather.json');
    await form.getByRole('textbox', { name: 'Path', exact: true }).focus();
    await keyboard.press('End');
    await keyboard.type('/{properties.');
    await expect(page.getByRole('listbox', { name: 'Suggestions' })).toContainText('passengerName');
    await look('completion in a form', 'popup');
    await keyboard.type('wakeTime}');
    await keyboard.press('ControlOrMeta+S');
    await bench.showView('http/weather.json', 'Text');
    await editor.getByText('wakeTime').click();
    await keyboard.press('Control+Space');
    await expect(page.locator('.suggest-widget')).toContainText('wakeTime');
    await look('completion in text', 'editor');
    await keyboard.press('Escape');
  });

  await test.step('deploy and pull', async () => {
    await bench.showTab('Servers');
    await bench.press('Add a server');
    await look('server dialog', 'overlay');
    await bench.submit('Add', { Name: 'staging', URL: remote.url });
    await bench.press('Deploy…');
    await expect(difference).toBeVisible();
    await look('deploy', 'overlay');
    await bench.submit('Deploy to production');
    await expect(tools.getByRole('status')).toContainText('Version 1 is ready');
    await look('deployed', 'tools');
    await bench.press('Pull…');
    await expect(dialog.getByRole('checkbox')).toBeChecked();
    await look('pull', 'overlay');
    await bench.press('Cancel');
  });

  await test.step('import', async () => {
    const archive = join(scratch, 'nightjar.zip');
    await bench.press('Export');
    await bench.submit('Export', { 'ZIP file': archive });
    await bench.afterReload(() => replaceInFile(join(starter, OUTPUTS), 'I am Odette', 'I am Odile'));
    await bench.run('Import into this project…');
    await bench.submit('Preview', { File: archive });
    await expect(difference).toBeVisible();
    await look('import preview', 'overlay');
    await dialog.getByRole('checkbox', { name: `Take ${OUTPUTS}` }).check();
    await bench.submit('Import 1 file');
    await bench.run('Show the last import’s report');
    await expect(dialog).toHaveAccessibleName('Import report');
    await look('import report', 'overlay');
  });
});

test('axe finds nothing serious around a model @screenshots', async ({ launch, scratch }) => {
  const folder = join(scratch, 'bikes');
  writeFiles(folder, bikeShop([{ input: 'slow', say: 'At last.', delay: 50_000 }]));
  const bench = await launch(folder);
  const { page, chat, editor, tools, dialog } = bench;
  const look = (screen: string, part: Part): Promise<void> => inspect(page, `llm ${screen}`, part);
  async function send(text: string): Promise<void> {
    await chat.getByRole('textbox', { name: 'Message' }).fill(text);
    await page.keyboard.press('Enter');
  }
  await page.setViewportSize(LAPTOP);
  await expect(bench.lastTurn).toContainText('Conversation started');

  await bench.say('Is a helmet included?');
  await bench.say('My bike squeaks');
  await bench.showTab('Trace');
  await tools.getByRole('button', { name: /^LLM/ }).click();
  const asked = tools.getByRole('button', { name: /^clerk calls/ });
  await asked.click();
  await tools.locator('[data-origin]').nth(1).scrollIntoViewIfNeeded();
  await look('prompt', 'window');
  await asked.click();
  await tools.getByRole('button', { name: /^converseWithAgent .*→/ }).click();
  await tools.getByRole('button', { name: /^LLM/ }).last().click();
  await tools.getByRole('button', { name: /^mechanic Oil/ }).scrollIntoViewIfNeeded();
  await look('sub-agent', 'tools');

  await bench.say('Please order a bell');
  await bench.showTab('Mocks');
  await bench.showTab('Models');
  await bench.goToFile('mocks/models.json');
  await expect(editor.getByLabel('The model says')).toBeVisible();
  await look('approval and mocks', 'window');
  await bench.press('Amend');
  await chat.getByRole('button', { name: 'Approve as amended' }).click();

  await bench.afterReload(() => writeFiles(folder, { 'botbench.json': { guardrails: { requests: 1 } } }));
  await bench.say('Hello');
  await send('The sum?');
  await expect(chat.getByRole('alert')).toContainText('Paused at a limit');
  await look('blocked and limit', 'window');
  await bench.press('Stop');
  await send('slow');
  await expect(chat.getByRole('region', { name: 'The running turn' })).toContainText('slow');
  await look('running', 'window');
  await bench.press('Stop');

  await bench.run('Add a breakpoint…');
  await dialog.getByLabel('Kind').selectOption('model');
  await bench.submit('Add', { Name: '*' });
  await send('Who are you?');
  await expect(chat.getByRole('alert')).toContainText('Before asking the model');
  await look('paused', 'window');
  await chat.getByRole('button', { name: 'Answer as the model' }).click();
  await bench.press('Call a tool');
  await dialog.getByLabel('Tool', { exact: true }).fill('order');
  await look('answer', 'overlay');
});
