import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AxeBuilder } from '@axe-core/playwright';
import { chromium, expect, type Page } from '@playwright/test';
import { writeFiles } from '../test-support/write-files';
import { graveFaults } from './accessibility';
import { CHROMIUM, test } from './fixtures';

const HOSTILE = '</script></title><img src=x onerror=alert(1)>';

const SHEET = `Topic;Question;Answer
Visiting;When do you open?|business hours;Every day at nine.
Billing > Refunds;Can I get my money back?;Within 14 days, at the café.
${HOSTILE};Why ${HOSTILE}?;Because ${HOSTILE}
`;

const API = `openapi: 3.0.3
info: { title: Pets }
servers: [{ url: 'https://pets.example.com' }]
paths:
  /pets: { get: { summary: List pets }, post: { summary: Add a pet } }
`;

const inBoth = (write: (language: string, question: string, answer: string) => string): string =>
  write('en', 'Parking', 'In the yard.') + write('fr', 'Stationnement', 'Dans la cour.');

const KNOWLEDGE = `<bot><knowledgesGroups><knowledgesGroup>
  <conditions><simplecondition id="1">
    ${inBoth((language, question) => `<conditionLanguage language="${language}" reword="${question}"/>`)}
  </simplecondition></conditions>
  <knowledges><knowledge><conditions><condition id="1"/></conditions><actions>
    ${inBoth((language, _, answer) => `<action status="Published" language="${language}" sentence="${answer}"/>`)}
  </actions></knowledge></knowledges>
</knowledgesGroup></knowledgesGroups></bot>`;

async function expectFlawless(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
}

test('a sheet becomes a bot, takes in an API and a knowledge base, and is published as a site', async ({
  scratch,
  launch,
}) => {
  writeFiles(scratch, { 'questions.csv': SHEET, 'pets.yaml': API, 'base.xml': KNOWLEDGE });
  const bench = await launch();
  await bench.press(/^Import a ZIP/);
  await bench.submit('Import', {
    File: join(scratch, 'questions.csv'),
    'Project folder': join(scratch, 'bot'),
  });
  await bench.say('What are your business hours?');
  await expect(bench.lastTurn).toContainText('Every day at nine.');

  await bench.run('Import into this project…');
  await bench.dialog.getByLabel('File', { exact: true }).fill(join(scratch, 'pets.yaml'));
  await bench.dialog.getByRole('checkbox', { name: 'Add a pet' }).uncheck();
  expect(await graveFaults(bench.page, 'overlay')).toEqual([]);
  await bench.submit('Preview');
  await bench.submit('Import 1 file');
  await bench.submit('Close');
  const { httpCalls } = JSON.parse(readFileSync(join(scratch, 'bot/http/pets.json'), 'utf8'));
  expect(httpCalls).toMatchObject([{ name: 'get_pets' }]);

  await bench.run('Import into this project…');
  await bench.dialog.getByLabel('File', { exact: true }).fill(join(scratch, 'base.xml'));
  await bench.dialog.getByLabel('Language').selectOption('fr');
  await bench.submit('Preview');
  await bench.submit('Import 1 file');
  await bench.say('Un stationnement ?');
  await expect(bench.lastTurn).toContainText('Dans la cour.');

  await bench.run('Write an FAQ site…');
  await bench.submit('Write', { Folder: join(scratch, 'site') });

  test.skip(!CHROMIUM, 'There is no chromium on the PATH.');
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  try {
    const page = await (await browser.newContext()).newPage();
    const troubles: string[] = [];
    page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
    page.on('pageerror', ({ message }) => troubles.push(message));
    page.on('request', (request) => request.url().startsWith('file:') || troubles.push(request.url()));
    await page.goto(pathToFileURL(join(scratch, 'site/index.html')).href);
    await page.getByText(`Why ${HOSTILE}?`).click();
    await expect(page.getByText(`Because ${HOSTILE}`)).toBeVisible();
    await expect(page.locator('img')).toHaveCount(0);
    expect(troubles).toEqual([]);
    await expectFlawless(page);

    await page.emulateMedia({ colorScheme: 'dark' });
    await page.setViewportSize({ width: 360, height: 640 });
    const search = page.getByRole('searchbox');
    await search.fill('zebra');
    await expect(page.getByRole('status')).toContainText('No answer found');
    await search.fill('onerror');
    await expect(page.getByRole('status')).toHaveText('1 answer found');
    await expect(page.locator('img')).toHaveCount(0);
    await expectFlawless(page);
    await search.fill('CAFE mon');
    await search.press('Enter');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Can I get my money back?');
    await expectFlawless(page);
    await page.getByRole('navigation', { name: 'You are here' }).getByText('Billing').click();
    await expect(page.getByRole('heading', { name: 'Refunds' })).toBeVisible();
  } finally {
    await browser.close();
  }
});
