import type { editor } from 'monaco-editor/editor';
import { useEffect, type RefObject } from 'react';
import { matchesShortcut } from '../../ui/shortcut';

/** Lets undo and redo, by key or menu, go through a buffer's history while the focus is inside `root`. */
export function useUndoKeys(root: RefObject<HTMLElement | null>, model: editor.ITextModel): void {
  useEffect(() => {
    const travel = (event: KeyboardEvent | InputEvent): void => {
      const way = wayOf(event);
      if (!way || !isForBuffer(event, root.current)) return;
      event.preventDefault();
      model.pushStackElement();
      void model[way]();
    };
    window.addEventListener('keydown', travel);
    window.addEventListener('beforeinput', travel);
    return () => {
      window.removeEventListener('keydown', travel);
      window.removeEventListener('beforeinput', travel);
    };
  }, [root, model]);
}

/** The Edit menu's commands arrive as input. */
function wayOf(event: KeyboardEvent | InputEvent): 'undo' | 'redo' | undefined {
  const is = (inputType: string, ...shortcuts: string[]): boolean =>
    event instanceof InputEvent
      ? event.inputType === inputType
      : shortcuts.some((keys) => matchesShortcut(event, keys));
  if (is('historyUndo', 'Mod+Z')) return 'undo';
  return is('historyRedo', 'Mod+Y', 'Mod+Shift+Z') ? 'redo' : undefined;
}

/** A box whose text is not in the file, such as a search, keeps its own undo. Removing a part may leave no focus. */
function isForBuffer({ target }: Event, root: HTMLElement | null): boolean {
  if (!(target instanceof HTMLElement)) return false;
  if ('value' in target && target.value !== '' && target.closest('[data-unbound]')) return false;
  return target === document.body || (root?.contains(target) ?? false);
}
