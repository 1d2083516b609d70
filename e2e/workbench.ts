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

  /** Runs a command from the palette. */
  run(title: string): Promise<void> {
    return this.#choose('ControlOrMeta+Shift+P', 'Command palette', title);
  }

  goToFile(file: string): Promise<void> {
    return this.#choose('ControlOrMeta+P', 'Go to a file', file);
  }

  async #choose(shortcut: string, name: string, text: string): Promise<void> {
    const palette = this.page.getByRole('dialog', { name });
    await this.page.keyboard.press(shortcut);
    await expect(palette.getByRole('combobox')).toBeFocused();
    await this.page.keyboard.insertText(text);
    await palette.getByRole('option').filter({ hasText: text }).first().click();
    await expect(palette).toBeHidden();
  }

  async openFile(file: string): Promise<void> {
    await this.page.getByRole('treeitem', { name: file }).click();
    if (file.endsWith('.json')) await this.showView(file, 'Text');
    await expect(this.editor.getByRole('textbox', { name: `Text of ${file}` })).toBeAttached();
  }

  /** Opens a file in its form, and gives that. */
  async openForm(file: string): Promise<Locator> {
    await this.page.getByRole('treeitem', { name: file }).click();
    await this.showView(file, 'Form');
    const form = this.editor.getByRole('group', { name: `Form of ${file}` });
    await expect(form).toBeVisible();
    return form;
  }

  async showView(file: string, view: 'Form' | 'Text'): Promise<void> {
    await expect(this.editor.getByRole('tab', { name: file, selected: true })).toBeVisible();
    await this.editor.getByRole('button', { name: view, exact: true }).click();
  }

  /** Presses Tab until a control has the focus, so that a test fails if the keyboard cannot reach it. */
  async tabTo(control: Locator, key: 'Tab' | 'Shift+Tab' = 'Tab'): Promise<void> {
    for (let presses = 0; presses < 60; presses++) {
      if (await control.evaluate((element) => element.matches(':focus'))) return;
      await this.page.keyboard.press(key);
    }
    await expect(control).toBeFocused();
  }

  /** Picks from the menu of the focused button by typing an item's title. */
  async pick(title: string): Promise<void> {
    await this.page.keyboard.press('Enter');
    await expect(this.page.getByRole('menuitem').first()).toBeFocused();
    await this.page.keyboard.type(title);
    await expect(this.page.getByRole('menuitem', { name: new RegExp(`^${title}`) })).toBeFocused();
    await this.page.keyboard.press('Enter');
    await expect(this.page.getByRole('menu')).toBeHidden();
  }

  async typeAtTop(text: string): Promise<void> {
    await expect(this.editor.getByRole('tab', { selected: true })).toBeVisible();
    const toText = this.editor.getByRole('button', { name: 'Text', exact: true, pressed: false });
    if (await toText.isVisible()) await toText.click();
    await this.editor.getByRole('textbox', { name: /^Text of / }).focus();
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
  async afterReload(change: () => unknown): Promise<void> {
    const reloaded = this.page.getByRole('contentinfo').locator('time');
    const before = await reloaded.getAttribute('datetime');
    await change();
    await expect(reloaded).not.toHaveAttribute('datetime', before!);
  }
}
