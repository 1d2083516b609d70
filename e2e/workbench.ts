import { expect, type Locator, type Page } from '@playwright/test';

/** The window, in the words of someone using it. */
export class Workbench {
  readonly chat: Locator;
  readonly lastTurn: Locator;
  readonly tools: Locator;
  readonly editor: Locator;
  readonly dialog: Locator;

  constructor(readonly page: Page) {
    page.setDefaultTimeout(15_000);
    this.chat = page.getByRole('region', { name: 'Chat' });
    this.lastTurn = this.chat.getByRole('article').last();
    this.tools = page.getByRole('region', { name: 'Tools' });
    this.editor = page.getByRole('region', { name: 'Editor' });
    this.dialog = page.getByRole('dialog');
  }

  press(name: string | RegExp): Promise<void> {
    return this.page.getByRole('button', { name, exact: true }).click();
  }

  showTab(name: string): Promise<void> {
    return this.tools.getByRole('tab', { name }).click();
  }

  async say(text: string): Promise<void> {
    const before = await this.lastTurn.getAttribute('aria-label');
    await this.chat.getByRole('textbox', { name: 'Message' }).fill(text);
    await this.page.keyboard.press('Enter');
    await expect(this.lastTurn).not.toHaveAttribute('aria-label', before!);
  }

  async openFile(file: string): Promise<void> {
    await this.page.getByRole('treeitem', { name: file }).click();
    if (file.endsWith('.json')) await this.editor.getByRole('button', { name: 'Text', exact: true }).click();
    await expect(this.editor.getByRole('textbox', { name: `Text of ${file}` })).toBeAttached();
  }

  async typeAtTop(text: string): Promise<void> {
    await this.editor.getByRole('textbox').focus();
    await this.page.keyboard.press(process.platform === 'darwin' ? 'Meta+ArrowUp' : 'Control+Home');
    await this.page.keyboard.type(text);
  }

  /** Fills the open dialog's fields by their labels, and submits it. */
  async submit(button: string, fields: Record<string, string> = {}): Promise<void> {
    for (const [label, text] of Object.entries(fields))
      await this.dialog.getByLabel(label, { exact: true }).fill(text);
    const title = await this.dialog.getByRole('heading').innerText();
    await this.dialog.getByRole('button', { name: button, exact: true }).click();
    await expect(this.page.getByRole('dialog', { name: title, exact: true })).toBeHidden();
  }

  /** Waits until the workbench has taken in a change that was made from outside. */
  async afterReload(change: () => void): Promise<void> {
    const reloaded = this.page.getByRole('contentinfo').locator('time');
    const before = await reloaded.getAttribute('datetime');
    change();
    await expect(reloaded).not.toHaveAttribute('datetime', before!);
  }
}
