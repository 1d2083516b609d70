import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { X } from 'lucide-react';
import { useCallback, useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { ENTRY_KINDS } from '#shared/contract/forms';
import { inside } from '#shared/problems/source';
import { Marks } from '../../marks/marks';
import { IconButton } from '../../ui/button';
import { Select } from '../../ui/field';
import { listAt, placeOf, TextField, useForm, valueAt } from '../kit';
import styles from './dictionary.module.css';
import { isAt, LISTS, sourceOf, type Entry, type EntryKind, type Place } from './entries';

interface EntryTableProps {
  readonly file: string;
  readonly entries: readonly Entry[];
  readonly edited: Place | undefined;
  readonly onEdit: (place: Place) => void;
}

const ROW_HEIGHT = 30;
const TEXT_COLUMN = 1;
const STEPS: Partial<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 };

/** Only one row has controls, so that Tab leaves the table and the arrow keys move in it. */
export function EntryTable({ file, entries, edited, onEdit }: EntryTableProps): ReactNode {
  const form = useForm();
  const scroller = useRef<HTMLDivElement>(null);
  const current = Math.max(
    0,
    entries.findIndex((entry) => isAt(entry, edited)),
  );
  // eslint-disable-next-line react-hooks/incompatible-library -- Nothing here is memoised.
  const virtualizer = useVirtualizer({
    count: entries.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    // The focus must survive scrolling.
    rangeExtractor: useCallback(
      (range: Parameters<typeof defaultRangeExtractor>[0]) =>
        [...new Set([...defaultRangeExtractor(range), current])].sort((a, b) => a - b),
      [current],
    ),
    overscan: 4,
  });
  useEffect(() => virtualizer.scrollToIndex(current), [virtualizer, current]);

  function goTo(place: Place | undefined, column: number): void {
    if (!place) return;
    flushSync(() => onEdit(place));
    const cells = scroller.current?.querySelector('[aria-selected="true"]')?.children;
    cells?.[column]?.querySelector<HTMLElement>('input, textarea, select, button')?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step === undefined || event.defaultPrevented || event.target instanceof HTMLSelectElement) return;
    event.preventDefault();
    goTo(entries[Math.max(0, Math.min(current + step, entries.length - 1))], columnOf(event.target));
  }

  function remove(entry: Entry): void {
    const next = entries[current + 1];
    form.edit([{ kind: 'remove', source: sourceOf(file, entry) }]);
    const movedUp = next?.kind === entry.kind && { ...next, position: next.position - 1 };
    goTo(movedUp || (next ?? entries[current - 1]), TEXT_COLUMN);
  }

  function changeKind(entry: Entry, kind: EntryKind): void {
    const place = { kind, position: listAt(form.get({ file, path: [LISTS[kind].list] })).length };
    const [from, to] = [sourceOf(file, entry), sourceOf(file, place)];
    const { field } = LISTS[entry.kind];
    const hasText = valueAt(form.get(from), field) !== undefined;
    form.edit([
      { kind: 'move', source: from, to: to.path },
      ...(hasText
        ? [{ kind: 'rename-key', source: inside(to, field), key: LISTS[kind].field } as const]
        : []),
    ]);
    goTo(place, 0);
  }

  function cellsOf(entry: Entry, isCurrent: boolean): ReactNode[] {
    const source = sourceOf(file, entry);
    const { title, field } = LISTS[entry.kind];
    const marks = <Marks source={source} />;
    if (!isCurrent)
      return [
        <small key="kind">{title}</small>,
        <span key="text">{entry.text}</span>,
        <code key="means">{entry.expressions}</code>,
        marks,
      ];
    return [
      <Select key="kind" aria-label="Kind" value={entry.kind} onChange={(kind) => changeKind(entry, kind)}>
        {ENTRY_KINDS.map((kind) => (
          <option key={kind} value={kind}>
            {LISTS[kind].title}
          </option>
        ))}
      </Select>,
      <TextField key="text" source={inside(source, field)} label={title} isBare />,
      <TextField key="means" source={inside(source, 'expressions')} placeholder="Nothing" isBare />,
      <>
        {marks}
        <IconButton icon={X} label={`Remove ${entry.text || 'this entry'}`} onClick={() => remove(entry)} />
      </>,
    ];
  }

  return (
    <div className={styles.table} role="grid" aria-label="Entries" aria-rowcount={entries.length + 1}>
      <div className={styles.head} role="row" aria-rowindex={1}>
        {['Kind', 'The user writes', 'Expressions'].map((title) => (
          <span key={title} role="columnheader">
            {title}
          </span>
        ))}
      </div>
      <div ref={scroller} className={styles.rows} role="rowgroup" onKeyDown={onKeyDown}>
        <div style={{ height: virtualizer.getTotalSize() }}>
          {virtualizer.getVirtualItems().map(({ index, start }) => {
            const entry = entries[index];
            if (!entry) return null;
            const isCurrent = index === current;
            return (
              <div
                key={`${entry.kind} ${entry.position}`}
                className={styles.row}
                style={{ top: start, height: ROW_HEIGHT }}
                role="row"
                aria-rowindex={index + 2}
                aria-selected={isCurrent}
                onFocus={isCurrent && !isAt(entry, edited) ? () => onEdit(entry) : undefined}
                onClick={isCurrent ? undefined : ({ target }) => goTo(entry, columnOf(target))}
                {...placeOf(sourceOf(file, entry))}
              >
                {cellsOf(entry, isCurrent).map((cell, column) => (
                  <div key={column} role="gridcell" aria-colindex={column + 1}>
                    {cell}
                  </div>
                ))}
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}

function columnOf(target: EventTarget): number {
  const cell = target instanceof Element ? target.closest('[aria-colindex]') : null;
  return cell ? Number(cell.ariaColIndex) - 1 : TEXT_COLUMN;
}
