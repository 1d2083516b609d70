import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { graveFaults, type Part } from './accessibility';

export const THEMES = ['light', 'dark'] as const;
type Theme = (typeof THEMES)[number];

export const LAPTOP = { width: 1280, height: 800 };
const DESKTOP = { width: 1920, height: 1080 };

/** Waits until nothing fades or moves, since a colour on its way has another contrast. */
async function settle(page: Page): Promise<void> {
  await page.evaluate(async () => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    for (const animation of document.getAnimations())
      if (animation.effect?.getComputedTiming().endTime !== Infinity) animation.finish();
  });
}

export async function showTheme(page: Page, colorScheme: Theme): Promise<void> {
  await page.emulateMedia({ colorScheme });
  await page.waitForFunction((theme) => document.documentElement.dataset.theme === theme, colorScheme);
  await settle(page);
}

/** Has axe check what shows, in both themes. With SCREENSHOTS set to a folder, also saves it there in both sizes. */
export async function inspect(page: Page, screen: string, part: Part): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  const save = (width: number, theme: Theme): Promise<unknown> =>
    page.screenshot({
      path: join(folder!, `${width}-${theme}`, `${screen.toLowerCase().replace(/\W+/g, '-')}.png`),
    });
  // A change of theme is slow, so the one that shows goes first. The other differs only in its colours.
  const isDark = await page.evaluate(() => document.documentElement.dataset.theme === 'dark');
  const themes = isDark ? THEMES.toReversed() : THEMES;
  for (const theme of themes) {
    await showTheme(page, theme);
    const faults = await graveFaults(page, part, theme === themes[0] ? undefined : 'color-contrast');
    expect.soft(faults, `${screen}, ${theme}`).toEqual([]);
    if (folder) await save(LAPTOP.width, theme);
  }
  if (!folder) return;
  await page.setViewportSize(DESKTOP);
  for (const theme of themes.toReversed()) {
    await showTheme(page, theme);
    await save(DESKTOP.width, theme);
  }
  await page.setViewportSize(LAPTOP);
}
