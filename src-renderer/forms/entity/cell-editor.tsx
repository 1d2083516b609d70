import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import styles from './entity.module.css';
import type { Position } from './selection';

interface CellEditorProps {
  readonly label: string;
  /** What the cell held, and what the box begins with. */
  readonly before: string;
  readonly first: string;
  /** Begun by typing over the cell, where the arrow keys leave it as they do in a spreadsheet. */
  readonly isOvertyping: boolean;
  readonly onWrite: (text: string) => boolean;
  /** With the way that the cursor goes on, unless the focus has gone elsewhere. */
  readonly onEnd: (step?: Position) => void;
}

const ARROWS: Partial<Record<string, Position>> = {
  ArrowUp: { line: -1, column: 0 },
  ArrowDown: { line: 1, column: 0 },
  ArrowLeft: { line: 0, column: -1 },
  ArrowRight: { line: 0, column: 1 },
};

/** The table is read anew after each change, so the text goes to the file when it is complete. */
export function CellEditor({
  label,
  before,
  first,
  isOvertyping,
  onWrite,
  onEnd,
}: CellEditorProps): ReactNode {
  const [text, setText] = useState(first);
  const written = useRef(before);
  const isOver = useRef(false);

  function write(next: string): boolean {
    if (next !== written.current && !onWrite(next)) return false;
    written.current = next;
    return true;
  }

  function end(next: string, step?: Position): void {
    if (isOver.current || (!write(next) && step)) return;
    isOver.current = true;
    onEnd(step);
  }

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
    const { key, shiftKey, currentTarget: box } = event;
    if (event.nativeEvent.isComposing) return;
    // A shortcut may follow, and Save must find the text in the file.
    if (key === 'Control' || key === 'Meta') return void (text.trim() && write(text));
    const way = shiftKey ? -1 : 1;
    const arrow = isOvertyping && !shiftKey ? ARROWS[key] : undefined;
    if (key === 'Escape') end(before, { line: 0, column: 0 });
    else if (key === 'Enter' && event.altKey) {
      box.setRangeText('\n', box.selectionStart, box.selectionEnd, 'end');
      setText(box.value);
    } else if (key === 'Enter') end(text, { line: way, column: 0 });
    else if (key === 'Tab') end(text, { line: 0, column: way });
    else if (arrow) end(text, arrow);
    else return;
    event.preventDefault();
  }

  return (
    <textarea
      className={styles.editor}
      aria-label={label}
      data-unbound
      autoFocus
      spellCheck={false}
      rows={Math.min(text.split('\n').length, 6)}
      value={text}
      onFocus={({ target }) => target.setSelectionRange(text.length, text.length)}
      onChange={({ target }) => setText(target.value)}
      onKeyDown={onKeyDown}
      onBlur={() => end(text)}
    />
  );
}
