// The frames of a 5,000-turn conversation with the starter, while it is scrolled back.
import { Bench } from '#main/workbench/bench';
import { starterFolder } from './bots';
import { median, percentile, report } from './figures';
import { TURN, withWindow } from './window';

const TURNS = 5000;
/** At 60 frames a second, this lets one frame be dropped but not two in a row. */
const LIMIT_MS = 34;

async function storeConversation(folder: string): Promise<void> {
  const bench = await Bench.open(folder, { onTrouble: console.error });
  const { participants } = await bench.start({ agent: bench.project.findAgent() });
  for (let turn = 1; turn < TURNS; turn++) {
    const input = turn % 2 ? 'hello' : `message ${turn}`;
    await bench.conversations.apply(participants.conversationId, { kind: 'say', input, context: new Map() });
  }
  await bench.close();
}

/** Runs in the page. Turns the wheel by a notch in every frame, and gives the time that each took. */
async function scrollBack(scroller: Element): Promise<number[]> {
  const times: number[] = [];
  let last = await new Promise(requestAnimationFrame);
  while (times.length < 300) {
    scroller.dispatchEvent(new WheelEvent('wheel', { bubbles: true }));
    scroller.scrollBy(0, -100);
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}

const folder = starterFolder();
await storeConversation(folder);
await withWindow(folder, async (page) => {
  await page.getByRole('article', { name: `Turn ${TURNS}` }).waitFor();
  await page.waitForTimeout(1000);
  const times = await page.getByRole('group', { name: /^Turns/ }).evaluate(scrollBack);
  const reached = Number(await page.locator(TURN).last().getAttribute('data-index'));
  if (reached > TURNS - 100) throw new Error(`The conversation scrolled only to turn ${reached}.`);
  const name = 'Scrolling 5,000 turns';
  report({ name: `${name}, median frame`, value: median(times), unit: 'ms' });
  report({ name: `${name}, 95th percentile`, value: percentile(times, 95), unit: 'ms', atMost: LIMIT_MS });
});
