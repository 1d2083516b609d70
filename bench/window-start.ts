// From starting Electron on the starter to the frame that shows the bot's greeting.
import { starterFolder } from './bots';
import { median, report } from './figures';
import { TURN, withWindow } from './window';

/** Runs in the page, since Playwright's own waiting looks only every so often. */
async function whenShown(selector: string): Promise<number> {
  const start = Date.now();
  while (!document.querySelector(selector)) {
    if (Date.now() - start > 30_000) throw new Error('The greeting never came.');
    await new Promise(requestAnimationFrame);
  }
  return Date.now();
}

const folder = starterFolder();
const times: number[] = [];
for (let round = 0; round < 3; round++) {
  const start = Date.now();
  const shown = await withWindow(folder, async (page) => {
    await page.waitForSelector('#root', { state: 'attached' });
    return page.evaluate(whenShown, TURN);
  });
  times.push(shown - start);
}
report({
  name: 'Start to a usable window',
  value: median(times),
  unit: 'ms',
  atMost: 2000,
  baseline: '5 to 11 s',
});
