import { isHidden, PANES, setHidden, type PaneId } from './layout';

/** Where work in each pane goes on, the best place first. */
const LANDINGS: Readonly<Record<PaneId, readonly string[]>> = {
  project: ['[role=tree]', 'button'],
  editor: ['.modified [role=textbox]', '.monaco-editor [role=textbox]', '[role=tabpanel]'],
  tools: ['[data-landing]', '[role=tab][aria-selected=true]'],
  chat: ['textarea', 'input', 'button:enabled'],
};

/** A view that loads lazily takes a moment to appear. */
const PATIENCE_MS = 3000;

const elementOf = (pane: PaneId): Element | null => document.querySelector(`[data-part=${pane}]`);

/** Shows a pane if it is hidden, and puts the keyboard into it. */
export function focusPane(pane: PaneId): void {
  setHidden(pane, false);
  const deadline = performance.now() + PATIENCE_MS;
  requestAnimationFrame(function land() {
    const element = elementOf(pane);
    if (element?.querySelector('[data-loading]') && performance.now() < deadline) {
      requestAnimationFrame(land);
      return;
    }
    LANDINGS[pane]
      .map((selector) => element?.querySelector<HTMLElement>(selector))
      .find(Boolean)
      ?.focus();
  });
}

export function focusNextPane(direction: 1 | -1): void {
  // An editor without files has nothing to take the keyboard.
  const stops = PANES.filter(
    (pane) => !isHidden(pane) && elementOf(pane)?.querySelector(LANDINGS[pane].join()),
  );
  const current = stops.findIndex((pane) => elementOf(pane)?.contains(document.activeElement));
  const next = stops.at(current < 0 ? 0 : (current + direction) % stops.length);
  if (next) focusPane(next);
}
