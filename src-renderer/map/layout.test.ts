import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { MapLink, NodeKind, ShownNode } from '#shared/contract/map';
import { layOut, widen } from './layout';
import { pathsThrough } from './paths';

const KINDS: readonly NodeKind[] = ['input', 'rule', 'action', 'output', 'reply'];

/** An id begins with its node's column. */
function mapOf(pairs: readonly (readonly [string, string])[]): { nodes: ShownNode[]; links: MapLink[] } {
  const nodes = [...new Set(pairs.flat())].map((id) => {
    const column = Number(id[0]);
    return {
      id,
      kind: KINDS[column]!,
      column,
      label: id,
      detail: '',
      source: { file: '', path: [] },
      isLit: false,
      hidden: 0,
    };
  });
  return { nodes, links: pairs.map(([from, to]) => ({ from, to, sense: 'plain', isReturn: to < from })) };
}

it('never lets two nodes overlap', () => {
  // An input leads straight to an action if expressions are emitted as actions.
  const columns = fc.constantFrom([0, 1], [0, 2], [1, 2], [2, 3], [3, 4], [4, 0], [2, 0]);
  const link = fc
    .tuple(columns, fc.nat(4), fc.nat(4))
    .map(([[from, to], a, b]) => [`${from}-${a}`, `${to}-${b}`] as const);
  fc.assert(
    fc.property(fc.array(link, { maxLength: 30, size: 'max' }), (pairs) => {
      const nodes = [...layOut(mapOf(pairs)).nodes.values()];
      const overlapping = nodes.filter((a) =>
        nodes.some((b) => a !== b && a.x === b.x && a.y <= b.y && b.y < a.y + a.height),
      );
      expect(overlapping).toEqual([]);
    }),
  );
});

it('names an action that many rules share instead of drawing a line from each', () => {
  const { nodes, lines } = layOut(mapOf(['1a', '1b', '1c', '1d'].map((rule) => [rule, '2hub'])));
  expect(lines.map(({ isTucked }) => isTucked)).toEqual([false, true, true, true]);
  expect(nodes.get('1d')?.hubs).toEqual(['+ 2hub']);
});

it('follows a quick reply back as far as the rules that it triggers', () => {
  const layout = layOut(
    mapOf([
      ['3o', '4q'],
      ['3o', '4other'],
      ['4q', '0i'],
      ['0i', '1r'],
      ['1r', '2a'],
    ]),
  );
  expect([...pathsThrough(layout, '4q').nodes].sort()).toEqual(['0i', '1r', '3o', '4q']);
});

it('fills a wide pane with wider nodes, and leaves a map in a narrow one alone', () => {
  const layout = layOut(
    mapOf([
      ['0a', '1b'],
      ['0a', '1c'],
    ]),
  );
  expect(widen(layout, layout.width - 1)).toBe(layout);
  const wide = widen(layout, 1.5 * layout.width);
  expect(wide.width).toBe(1.5 * layout.width);
  for (const { id, y, width } of layout.nodes.values())
    expect(wide.nodes.get(id)).toMatchObject({ y, width: 1.5 * width });
});
