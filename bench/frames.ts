// Stopwatches that run inside the page, so that the time which Playwright takes to get there does not count.
import type { Locator, Page } from '@playwright/test';

const KEY_INTERVAL_MS = 110;

interface Watch {
  readonly start: 'click' | 'keydown';
  /** The time runs until there is an element like this, and its text or value is not what it was. */
  readonly selector: string;
}

/** Runs in the page. Gives the times from each event to the end of the first frame that shows its effect. */
function watch({ start, selector }: Watch): { stop: () => Promise<number[]> } {
  const times: Promise<number>[] = [];
  const shown = (): string | undefined => {
    const element = document.querySelector(selector);
    return element ? (element as HTMLInputElement).value || element.textContent : undefined;
  };
  // Resize observers are told after all animation callbacks, in which Monaco draws, and before painting.
  const beforePaint = (then: () => void): number =>
    requestAnimationFrame(() => {
      const observer = new ResizeObserver(() => {
        observer.disconnect();
        then();
      });
      observer.observe(document.body);
    });

  function onEvent({ timeStamp }: Event): void {
    const before = shown();
    const time = new Promise<number>((resolve, reject) => {
      const afterPaint = new MessageChannel();
      afterPaint.port1.onmessage = () => resolve(performance.now() - timeStamp);
      const look = (): void => {
        const now = shown();
        if (now && now !== before) afterPaint.port2.postMessage(null);
        else if (performance.now() - timeStamp < 10_000) beforePaint(look);
        else reject(new Error(`A ${start} changed nothing in ${selector}.`));
      };
      beforePaint(look);
    });
    times.push(time);
  }

  addEventListener(start, onEvent, true);
  return {
    stop() {
      removeEventListener(start, onEvent, true);
      return Promise.all(times);
    },
  };
}

export async function timeClick(control: Locator, selector: string): Promise<number[]> {
  const stopwatch = await control.page().evaluateHandle(watch, { start: 'click', selector } as const);
  await control.click();
  return stopwatch.evaluate(({ stop }) => stop());
}

export async function timeKeys(page: Page, keys: readonly string[], selector: string): Promise<number[]> {
  const stopwatch = await page.evaluateHandle(watch, { start: 'keydown', selector } as const);
  for (const key of keys) await page.keyboard.press(key, { delay: KEY_INTERVAL_MS });
  return stopwatch.evaluate(({ stop }) => stop());
}
