import { useState, type DragEvent, type HTMLAttributes } from 'react';
import type { JsonPath, Source } from '#shared/problems/source';

export type Side = 'before' | 'after';

export interface Dragging {
  readonly handle: (source: Source) => HTMLAttributes<HTMLElement>;
  readonly zone: (source: Source) => HTMLAttributes<HTMLElement> & { 'data-drop'?: Side };
}

/**
 * Reordering by the platform's own drag, which scrolls a virtualised list and outlives the row that began it.
 * `destinationOf` gives undefined where the item cannot go.
 */
export function useDragging(
  destinationOf: (dragged: Source, over: Source, side: Side) => JsonPath | undefined,
  onMove: (source: Source, to: JsonPath) => void,
): Dragging {
  const [dragged, setDragged] = useState<Source>();
  const [over, setOver] = useState<{ place: string; side: Side }>();

  function end(): void {
    setDragged(undefined);
    setOver(undefined);
  }

  function claim(event: DragEvent, source: Source): { side: Side; to: JsonPath } | undefined {
    const { top, height } = event.currentTarget.getBoundingClientRect();
    const side = event.clientY < top + height / 2 ? 'before' : 'after';
    const to = dragged && destinationOf(dragged, source, side);
    if (to) event.preventDefault();
    return to && { side, to };
  }

  return {
    handle: (source) => ({
      draggable: true,
      onDragStart(event) {
        event.dataTransfer.effectAllowed = 'move';
        event.dataTransfer.setData('application/x-botbench-item', source.path.join());
        setDragged(source);
      },
      onDragEnd: end,
    }),
    zone: (source) => ({
      'data-drop': over?.place === source.path.join() ? over.side : undefined,
      // Of zones inside one another, the innermost that takes the item has it.
      onDragOver(event) {
        if (event.isDefaultPrevented()) return;
        const side = claim(event, source)?.side;
        setOver(side && { place: source.path.join(), side });
      },
      onDrop(event) {
        if (event.isDefaultPrevented()) return;
        const to = claim(event, source)?.to;
        if (dragged && to) onMove(dragged, to);
        end();
      },
    }),
  };
}

/** The path that an item has once it is put beside another of its depth. */
export function beside({ path: from }: Source, { path }: Source, side: Side): JsonPath {
  const list = path.slice(0, -1);
  const position = Number(path.at(-1)) + (side === 'after' ? 1 : 0);
  const leavesGap = list.join() === from.slice(0, -1).join() && Number(from.at(-1)) < position;
  return [...list, leavesGap ? position - 1 : position];
}
