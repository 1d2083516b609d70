import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';

const PARTS = {
  window: 'html',
  editor: '[data-part="editor"]',
  tools: '[data-part="tools"]',
  overlay: '[role="dialog"], [role="menu"]',
};

export type Part = keyof typeof PARTS;

/** What axe finds serious or critical in a part of the window, by all its rules or by one. */
export async function graveFaults(page: Page, part: Part = 'window', rule?: string): Promise<string[]> {
  // Sending axe to the page takes longer than running it, so that is done once.
  const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
  // Electron cannot open the second page that axe otherwise uses.
  const axe = new AxeBuilder({ page, axeSource })
    .setLegacyMode()
    .include(PARTS[part])
    .options({ resultTypes: ['violations'] });
  const { violations } = await (rule ? axe.withRules(rule) : axe).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, any }) => `${id}: ${html} ${any[0]?.message ?? ''}`));
}
