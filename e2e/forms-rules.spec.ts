import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import { replaceInFile, test } from './fixtures';

test('an agent, its workflow and its rules are built from an empty folder by keyboard', async ({
  launch,
  scratch,
}) => {
  const folder = join(scratch, 'bot');
  mkdirSync(folder);
  const read = (file: string): unknown => JSON.parse(readFileSync(join(folder, file), 'utf8'));
  const bench = await launch(folder);
  const { keyboard } = bench.page;
  const button = (name: string): Locator => bench.editor.getByRole('button', { name, exact: true });
  const field = (name: string): Locator => bench.editor.getByLabel(name, { exact: true });
  async function press(name: string, key?: 'Shift+Tab'): Promise<void> {
    await bench.tabTo(button(name), key);
    await keyboard.press('Enter');
  }
  async function createFile(noun: string): Promise<void> {
    await press(`New ${noun}`);
    await expect(bench.dialog.getByLabel('Name')).toBeFocused();
    await keyboard.press('Enter');
    await expect(button(`New ${noun}`)).toBeFocused();
  }

  await bench.press('New file');
  await bench.dialog.getByLabel('Kind').selectOption('agent');
  await bench.submit('Create', { Name: 'porter' });
  await press('Open workflows/porter.json');

  await bench.tabTo(button('Add dictionary'));
  await bench.pick('Integer');
  await bench.tabTo(button('Add correction'));
  await bench.pick('Typing');
  await expect(field('Distance')).toBeFocused();
  await keyboard.type('1');
  await bench.tabTo(button('Add step'), 'Shift+Tab');
  await bench.pick('Properties');
  await press('Add entry');
  await keyboard.type('add_up');
  await bench.tabTo(field('Property name'));
  await keyboard.type('sum');
  await bench.tabTo(field('Value'));
  await keyboard.type('five');
  await bench.tabTo(bench.editor.getByRole('grid'), 'Shift+Tab');
  await keyboard.press('Alt+ArrowDown');
  await expect(bench.editor.getByRole('row')).toHaveText([/Parser/, /Templating/, /Properties/]);
  await keyboard.press('ControlOrMeta+Z');
  await bench.tabTo(button('Add step'));
  await bench.pick('Rules');
  await expect(field('File')).toBeFocused();
  await createFile('rule set');
  await press('Open rules/main.json');

  await press('Add rule');
  await expect(field('Rule name')).toBeFocused();
  await keyboard.type('Two numbers');
  await bench.tabTo(button('Add condition'));
  await bench.pick('Input');
  await expect(field('Expressions')).toBeFocused();
  await keyboard.type('integer(*), integer(*)');
  await bench.tabTo(field('Emit these actions'));
  await keyboard.type('add_up');
  await expect(bench.editor.getByRole('note')).toHaveText(
    'When the input has integer(*) directly followed by integer(*), emit add_up.',
  );

  await bench.tabTo(button('Add condition'), 'Shift+Tab');
  await bench.pick('Any');
  const inner = bench.editor.getByRole('group', { name: 'Inner conditions' });
  const innerInput = inner.getByLabel('Expressions');
  await button('Move condition 1').press('Alt+ArrowRight');
  await expect(inner.getByRole('button', { name: 'Move condition 1' })).toBeFocused();
  await keyboard.press('Alt+ArrowLeft');
  await expect(button('Move condition 2')).toBeFocused();
  await expect(innerInput).toHaveCount(0);
  await button('Move condition 2').dragTo(inner.getByRole('button', { name: 'Add condition' }));
  await expect(innerInput).toHaveValue('integer(*), integer(*)');
  await inner.getByRole('button', { name: 'Move condition 1' }).dragTo(button('Add condition').last());
  await expect(innerInput).toHaveCount(0);
  await keyboard.press('ControlOrMeta+Z');
  await expect(innerInput).toBeVisible();
  await keyboard.press('ControlOrMeta+Shift+S');

  await expect
    .poll(() => read('workflows/porter.json'))
    .toMatchObject({
      workflowSteps: [
        {
          type: 'eddi://ai.labs.parser',
          extensions: {
            dictionaries: [{ type: 'eddi://ai.labs.parser.dictionaries.integer' }],
            corrections: [{ type: 'eddi://ai.labs.parser.corrections.levenshtein', config: { distance: 1 } }],
          },
        },
        { type: 'eddi://ai.labs.rules', config: { uri: 'rules/main.json' } },
        {
          config: {
            setOnActions: [{ actions: ['add_up'], setProperties: [{ name: 'sum', valueString: 'five' }] }],
          },
        },
        { type: 'eddi://ai.labs.templating' },
      ],
    });
  await expect(bench.editor.getByRole('tab', { name: 'unsaved' })).toHaveCount(0);
  await keyboard.press('ControlOrMeta+Alt+R');
  await bench.say('2 3');
  await expect(bench.tools).toContainText('add_up');
});

const RULES = `{
  "ruleGroups": [
    {
      "name": "First",
      "rules": [
        // Keep me
        { "name": "Tea", "weight": 1.50, "actions": ["pour"] },
        { "name": "Odd", "conditions": [7, { "type": "negation", "configs": [] }], "actions": "x" }
      ]
    },
    { "name": "Second", "rules": [] }
  ]
}
`;

test('a form changes only its own bytes, and shares its undo history with the text', async ({
  launch,
  starter,
}) => {
  const file = 'rules/extra.json';
  const path = join(starter, file);
  writeFileSync(path, RULES);
  const bench = await launch(starter);
  const { keyboard } = bench.page;
  async function saved(): Promise<string> {
    await keyboard.press('ControlOrMeta+S');
    await expect(bench.editor.getByRole('tab', { selected: true })).toHaveAccessibleName(file);
    return readFileSync(path, 'utf8');
  }
  const form = await bench.openForm(file);
  const name = form.getByLabel('Rule name');
  const rows = form.getByRole('row');

  await name.press('End');
  await keyboard.type(' for two');
  expect(await saved()).toBe(RULES.replace('Tea', 'Tea for two'));
  await bench.showView(file, 'Text');
  await bench.typeAtTop('/*typed*/');
  await bench.showView(file, 'Form');
  await name.focus();
  while ((await saved()).startsWith('/')) await keyboard.press('ControlOrMeta+Z');
  await expect(name).toHaveValue('Tea for two');
  await keyboard.press('ControlOrMeta+Z');
  await expect(name).toHaveValue('Tea');
  expect(await saved()).toBe(RULES);

  await rows.filter({ hasText: 'Tea' }).dragTo(rows.filter({ hasText: 'Second' }));
  await expect(rows).toHaveText([/First/, /Odd/, /Second/, /Tea/]);
  expect(await saved()).toMatch(/Second.*\/\/ Keep me\s+{ "name": "Tea", "weight": 1\.50,/s);
  await form.getByRole('grid').press('Alt+ArrowUp');
  await expect(rows).toHaveText([/First/, /Odd/, /Tea/, /Second/]);
  await keyboard.press('ControlOrMeta+Z');
  await keyboard.press('ControlOrMeta+Z');
  expect(await saved()).toBe(RULES);

  await bench.showTab('Problems');
  await bench.tools.getByText(/"actions" must be/).click();
  await expect(name).toHaveValue('Odd');
  await expect(form.getByLabel('Emit these actions')).toBeFocused();
  await expect(form).toContainText('This must be a list');

  await form.getByRole('button', { name: 'Arrange condition 2' }).focus();
  await bench.pick('Put into');
  await rows.filter({ hasText: 'Tea' }).click();
  await keyboard.press('ControlOrMeta+D');
  await expect(name).toHaveValue('Tea_2');
  expect(await saved()).toMatch(/"Tea_2", "weight": 1\.50.*"connector".*"negation"/s);
  await keyboard.press('ControlOrMeta+Z');
  await keyboard.press('ControlOrMeta+Z');
  expect(await saved()).toBe(RULES);

  replaceInFile(path, '"Second",', '"Second"');
  await expect(form).toContainText('broken at line 11');
  await bench.press('Show in the text');
  await expect(bench.editor.getByRole('textbox', { name: `Text of ${file}` })).toBeFocused();

  const variables = await bench.openForm('variables/default.json');
  await variables.getByLabel('New variable of Variables').fill('city');
  await keyboard.press('Enter');
  await keyboard.type('Graz');
  await keyboard.press('ControlOrMeta+S');
  await expect
    .poll(() => readFileSync(join(starter, 'variables/default.json'), 'utf8'))
    .toContain('"city": "Graz"');
  await variables.getByLabel('Secret name').fill('token');
  await variables.getByLabel('Secret value').fill('hush');
  await keyboard.press('Enter');
  await expect(variables.getByRole('list', { name: 'Secrets' })).toHaveText('token');

  const mocks = await bench.openForm('mocks/train.example.com.json');
  await mocks.getByLabel('Body of the reply', { exact: true }).fill('[1.50 /* euros */]');
  await keyboard.press('ControlOrMeta+S');
  await expect
    .poll(() => readFileSync(join(starter, 'mocks/train.example.com.json'), 'utf8'))
    .toContain('"body": [1.50 /* euros */]');
});
