import { describe, expect, it } from 'vitest';
import { toMap } from '#shared/values/value';
import { memoryRows } from './rows';

const MEMORY = {
  now: toMap({ properties: { city: 'Graz', name: 'Ada', trip: { stops: ['Villach', 'Udine'] } } }),
  before: toMap({ properties: { city: 'Wien', name: 'Ada', trip: { stops: ['Villach'] }, seat: 7 } }),
  records: new Map(),
  scopes: new Map(),
  generated: { hidden: [], titles: new Map<string, string>() },
};

const labelsFor = (query: string) =>
  memoryRows(MEMORY, { query, onlyChanges: false }).map(({ label }) => label);

describe('the memory tree', () => {
  it('shows what a turn added, changed and removed, at any depth', () => {
    const leaves = memoryRows(MEMORY, { query: '', onlyChanges: true }).filter(({ isBranch }) => !isBranch);
    expect(leaves.map(({ path, change }) => `${path.join('.')} ${change}`)).toEqual([
      'properties.city changed',
      'properties.trip.stops.1 new',
      'properties.seat removed',
    ]);
  });

  it('names the dialogue behind an action, and keeps the bookkeeping of dialogues for a search', () => {
    const actions = ['dialogues_read', 'shop/default/1'];
    const memory = {
      ...MEMORY,
      now: toMap({ properties: { food: 'figs', shop_food_row: '[]' }, memory: { current: { actions } } }),
      before: new Map(),
      generated: {
        hidden: ['dialogues_read', 'shop_food_row'],
        titles: new Map([['shop/default/1', 'the dialogue "price"']]),
      },
    };
    const leavesFor = (query: string) =>
      memoryRows(memory, { query, onlyChanges: true })
        .filter(({ isBranch }) => !isBranch)
        .map(({ label, note }) => note ?? label);
    expect(leavesFor('')).toEqual(['food', 'the dialogue "price"']);
    expect(leavesFor('food')).toEqual(['food', 'shop_food_row']);
  });

  it('finds a value, with the way to it', () => {
    expect(labelsFor('udine')).toEqual(['properties', 'trip', 'stops', '1']);
  });

  it('finds a path, with all that is in it', () => {
    expect(labelsFor('trip.stops')).toEqual(['properties', 'trip', 'stops', '0', '1']);
  });
});
