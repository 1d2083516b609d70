import { describe, expect, it, vi } from 'vitest';
import { withTurn, type History, type TurnMemory } from '#shared/conversation/memory';
import { turnCounter } from './history';

function after(earlier: History | undefined, time: number): History {
  return withTurn(earlier, { time, context: new Map(), fields: {}, records: new Map() });
}

describe('counting turns', () => {
  const isEven = ({ time }: TurnMemory) => time % 2 === 0;

  it('tests each turn of a growing conversation once', () => {
    const test = vi.fn(isEven);
    const count = turnCounter(test);
    let history: History | undefined;
    for (let time = 1; time <= 100; time++) {
      history = after(history, time);
      expect(count(history)).toBe(Math.floor(time / 2));
    }
    expect(test).toHaveBeenCalledTimes(100);
  });

  it('stays right across forks and undo', () => {
    const count = turnCounter(isEven);
    const trunk = after(after(undefined, 2), 4);
    const [even, odd] = [after(trunk, 6), after(trunk, 7)];
    expect([trunk, even, odd, trunk, even, undefined].map(count)).toEqual([2, 3, 2, 2, 3, 0]);
  });
});
