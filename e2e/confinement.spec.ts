import { expect } from '@playwright/test';
import { parserStep, projectFiles, step } from '../test-support/documents';
import { writeFiles } from '../test-support/write-files';
import { test } from './fixtures';
import { openListener } from './sockets';

/** Fit for a file's name. Sanitising drops the attribute, so an element that has it was made of raw text. */
const HOSTILE = '<img data-hostile onerror=alert(1) src=x>';

const BOT = {
  ...projectFiles([
    parserStep(),
    step('rules', `rules/${HOSTILE}.json`),
    step('property', 'properties/main.json'),
    step('httpcalls', 'http/main.json'),
    step('output', 'outputs/main.json'),
  ]),
  'agents/main.json': { name: HOSTILE, description: HOSTILE, workflows: ['workflows/main.json'] },
  'dictionaries/main.json': { words: [{ word: 'hi', expressions: HOSTILE }] },
  [`rules/${HOSTILE}.json`]: {
    behaviorGroups: [
      { name: HOSTILE, behaviorRules: [{ name: HOSTILE, actions: [HOSTILE], conditions: [] }] },
    ],
  },
  'properties/main.json': {
    setOnActions: [{ actions: [HOSTILE], setProperties: [{ name: HOSTILE, valueString: HOSTILE }] }],
  },
  'http/main.json': {
    targetServerUrl: 'https://api.example.test',
    httpCalls: [{ name: HOSTILE, actions: [HOSTILE], request: { path: '/' } }],
  },
  'mocks/main.json': { routes: [{ url: '*', body: HOSTILE, headers: { 'Content-Type': 'text/html' } }] },
  'outputs/main.json': {
    outputSet: [
      {
        action: HOSTILE,
        outputs: [{ valueAlternatives: [{ type: 'text', text: HOSTILE }] }],
        quickReplies: [{ value: HOSTILE, expressions: 'again' }],
      },
    ],
  },
  'tests/main.yaml': { tests: [{ name: HOSTILE, steps: [{ say: HOSTILE, expect: { says: HOSTILE } }] }] },
};

test('names stay text in every panel, and the page can reach nothing', async ({
  launch,
  scratch,
  electron,
}) => {
  writeFiles(`${scratch}/${HOSTILE}`, BOT);
  const bench = await launch(`${scratch}/${HOSTILE}`);
  const { page, tools, editor } = bench;
  const expectInert = (): Promise<void> => expect(page.locator('[data-hostile]')).toHaveCount(0);

  await test.step('HTML in names and messages', async () => {
    await bench.say(HOSTILE);
    await expect(bench.lastTurn).toContainText(HOSTILE);
    for (const tab of await tools.getByRole('tablist', { name: 'Tools' }).getByRole('tab').all()) {
      await tab.click();
      for (const inner of await tools.getByRole('tabpanel').getByRole('tab').all()) {
        await inner.click();
        await expectInert();
      }
      await expectInert();
    }
    await bench.goToFile(`${HOSTILE}.json`);
    await bench.showView(`rules/${HOSTILE}.json`, 'Form');
    await expect(editor.getByRole('group', { name: /^Form of/ })).toContainText(HOSTILE);
    await expectInert();
    await bench.run('Show the map');
    await expect(editor.locator('.react-flow')).toContainText(HOSTILE);
    await expectInert();
  });

  await test.step('the sandbox', async () => {
    const preferences = await (
      await electron.api()
    ).evaluate(({ webContents }) =>
      // @ts-expect-error -- Electron has this method, but does not document it.
      webContents.getAllWebContents().map((contents) => contents.getLastWebPreferences()),
    );
    expect(preferences).toMatchObject([{ sandbox: true, contextIsolation: true, nodeIntegration: false }]);
    expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined']);
  });

  await test.step('the content policy', async () => {
    // Each refusal is logged as an error, which would fail the test.
    page.removeAllListeners('console');
    const listener = await openListener();
    await page.evaluate((url) => {
      const refused: string[] = [];
      Object.assign(window, { refused });
      document.addEventListener('securitypolicyviolation', (event) => refused.push(event.effectiveDirective));
      const add = (tag: string, fields: object) =>
        document.body.append(Object.assign(document.createElement(tag), fields));
      add('script', { text: 'refused.push("it ran")' });
      add('img', { src: url });
      add('iframe', { src: url });
      add('link', { rel: 'stylesheet', href: url });
      fetch(url).catch(() => undefined);
    }, `http://${listener.host}`);
    await expect
      .poll(() => page.evaluate('refused.sort()'))
      .toEqual(['connect-src', 'frame-src', 'img-src', 'script-src-elem', 'style-src-elem']);

    // Behind the policy stands a second wall: the window's session cancels every request.
    const failure = await (
      await electron.api()
    ).evaluate(
      ({ session }, url) => session.defaultSession.fetch(url).catch(String),
      `http://${listener.host}`,
    );
    expect([failure, listener.connections()]).toEqual([expect.stringContaining('BLOCKED_BY_CLIENT'), 0]);
    listener.close();
  });
});
