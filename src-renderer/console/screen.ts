import '@xterm/xterm/css/xterm.css';
import { FitAddon } from '@xterm/addon-fit';
import { Terminal, type ITheme } from '@xterm/xterm';
import type { ConsoleUpdate } from '#shared/contract/console';
import { call, on } from '../connection/client';
import { onReconnect } from '../connection/transport';
import { colourOf, useTheme } from '../ui/theme';
import { attempt } from '../ui/toasts';
import { sourceLinks } from './links';
import { printEntry, WELCOME } from './print';

const COLOURS = {
  background: '--surface',
  foreground: '--text',
  selectionBackground: '--accent-wash',
  scrollbarSliderBackground: '--line-strong',
  red: '--error',
  green: '--success',
  yellow: '--warning',
  blue: '--accent-text',
  magenta: '--code-keyword',
  cyan: '--code-number',
  brightBlack: '--text-faint',
} satisfies Partial<Record<keyof ITheme, string>>;

const FONT = "'JetBrains Mono Variable', ui-monospace, monospace";
const HIDE_CURSOR = '\x1b[?25l';

const themeOfWindow = (): ITheme =>
  Object.fromEntries(Object.entries(COLOURS).map(([part, token]) => [part, colourOf(token)]));

/** A terminal that shows the project's console: what has been so far, and then what comes. */
export class Screen {
  readonly #terminal = new Terminal({
    fontFamily: FONT,
    fontSize: 12,
    lineHeight: 1.2,
    scrollback: 10_000,
    convertEol: true,
    disableStdin: true,
    screenReaderMode: true,
    theme: themeOfWindow(),
  });
  readonly #endings: (() => void)[];
  /** How many of the console's entries are shown. Undefined while the earlier ones are being fetched. */
  #shown: number | undefined;
  #early: ConsoleUpdate[] = [];
  #isMidLine = false;
  #isOpen = true;

  constructor(
    host: HTMLElement,
    private readonly onRunning: (name: string | undefined) => void,
  ) {
    const fit = new FitAddon();
    this.#terminal.loadAddon(fit);
    this.#terminal.open(host);
    this.#terminal.registerLinkProvider(sourceLinks(this.#terminal));
    // Keys are left to the page, so that Tab leaves and Ctrl+C copies.
    this.#terminal.attachCustomKeyEventHandler(() => false);
    const sizing = new ResizeObserver(() => host.clientHeight > 0 && fit.fit());
    sizing.observe(host);
    this.#endings = [
      () => sizing.disconnect(),
      useTheme.subscribe(() => (this.#terminal.options.theme = themeOfWindow())),
      on('console.added', (update) => this.#show(update)),
      onReconnect(() => attempt(this.#catchUp())),
    ];
    attempt(this.#catchUp());
  }

  /** Cells measured with the fallback font would not fit the real one. */
  static loadFont(): Promise<unknown> {
    return document.fonts.load(`12px ${FONT}`);
  }

  async clear(): Promise<void> {
    await call('console.clear', {});
    await this.#catchUp();
  }

  scroll(pages: number): void {
    this.#terminal.scrollPages(pages);
  }

  scrollToEnd(): void {
    this.#terminal.scrollToBottom();
  }

  close(): void {
    this.#isOpen = false;
    for (const end of this.#endings) end();
    this.#terminal.dispose();
  }

  async #catchUp(): Promise<void> {
    this.#shown = undefined;
    const sofar = await call('console.view', {});
    if (!this.#isOpen) return;
    this.#terminal.reset();
    this.#terminal.write(HIDE_CURSOR + WELCOME);
    [this.#shown, this.#isMidLine] = [0, false];
    this.onRunning(sofar.running);
    for (const update of [sofar, ...this.#early.splice(0)]) this.#show(update);
  }

  #show(update: ConsoleUpdate): void {
    if (this.#shown === undefined) return void this.#early.push(update);
    const { entries, total, running } = update;
    if (total <= this.#shown) return;
    for (const entry of entries.slice(this.#shown - total)) {
      const text = printEntry(entry, this.#isMidLine);
      if (text !== '') this.#isMidLine = !text.endsWith('\n');
      this.#terminal.write(text);
    }
    this.#shown = total;
    this.onRunning(running);
  }
}
