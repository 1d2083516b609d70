import type { Page } from '@playwright/test';
import axe from 'axe-core';

const PARTS = {
  window: 'html',
  editor: '[data-part="editor"]',
  tools: '[data-part="tools"]',
  overlay: '[role="dialog"], [role="menu"]',
  popup: '[data-radix-popper-content-wrapper]',
  toast: '[role="region"]:has(> ol)',
};

export type Part = keyof typeof PARTS;

/** What axe finds serious or critical in a part of the window, by all its rules or by one. */
export async function graveFaults(page: Page, part: Part = 'window', rule?: string): Promise<string[]> {
  // Sending axe to the page takes longer than running it, so that is done once.
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const options: axe.RunOptions = {
    resultTypes: ['violations'],
    selectors: false,
    preload: false,
    ...(rule && { runOnly: [rule] }),
  };
  // The results are sifted in the page, as they are slow to carry out of it.
  return page.evaluate(
    async ([selector, options]) => {
      const { violations } = await (window as unknown as { axe: typeof axe }).axe.run(selector, options);
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map(({ html, any }) => `${id}: ${html} ${any[0]?.message ?? ''}`));
    },
    [PARTS[part], options] as const,
  );
}
