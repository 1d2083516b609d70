// Where the map is looked at from. It never zooms out so far by itself that names cannot be read.
import type { Viewport } from '@xyflow/react';
import { decides } from '#shared/contract/map';
import type { Box, Layout, Placed } from './layout';

type Size = Pick<Box, 'width' | 'height'>;

const MARGIN = 14;
const ROOM_STEP = 80;
const LEGIBLE_ZOOM = 0.8;

/** The node that a turn is best known by: the rule that answered the input, or else any that took part. */
export function leadOf({ nodes, lines }: Layout): Placed | undefined {
  const lit = [...nodes.values()].filter(({ isLit }) => isLit);
  const answers = (rule: Placed): boolean =>
    lines.some(
      ({ from, to }) => to === rule.id && lit.some(({ id, kind }) => id === from && kind === 'input'),
    );
  const rules = lit.filter(decides);
  return rules.findLast(answers) ?? rules[0] ?? lit[0];
}

/** The width that a map can fill. It goes in steps, so that dragging a pane seldom has all nodes drawn again. */
export function roomIn({ width }: Size): number {
  return Math.floor((width - 2 * MARGIN) / ROOM_STEP) * ROOM_STEP;
}

/** Fits the map's width, and shows `lead` with as much of its `company` as there is room for. */
export function frame(layout: Layout, pane: Size, lead: Box | undefined, company: readonly Box[]): Viewport {
  const zoom = Math.min(1, Math.max(LEGIBLE_ZOOM, (pane.width - 2 * MARGIN) / layout.width));
  const x = Math.max(MARGIN, (pane.width - layout.width * zoom) / 2);
  if (!lead) return { x, y: MARGIN, zoom };

  const room = (pane.height - 2 * MARGIN) / zoom;
  let [top, bottom] = [lead.y, lead.y + lead.height];
  for (const { y, height } of [...company].sort((a, b) => Math.abs(a.y - lead.y) - Math.abs(b.y - lead.y))) {
    if (Math.max(bottom, y + height) - Math.min(top, y) <= room)
      [top, bottom] = [Math.min(top, y), Math.max(bottom, y + height)];
  }
  const y = Math.min(MARGIN, pane.height / 2 - ((top + bottom) / 2) * zoom);
  return reveal({ x, y, zoom }, pane, lead);
}

/** Moves no further than it takes to have the box in view. */
export function reveal({ x, y, zoom }: Viewport, pane: Size, box: Box): Viewport {
  const shift = (offset: number, start: number, length: number, room: number): number =>
    Math.max(MARGIN - start * zoom, Math.min(offset, room - MARGIN - (start + length) * zoom));
  return { x: shift(x, box.x, box.width, pane.width), y: shift(y, box.y, box.height, pane.height), zoom };
}
