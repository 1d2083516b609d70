import { describe, expect, it } from 'vitest';
import { toMap } from '#shared/values/value';
import { memoryRows } from './rows';

const MEMORY = {
  now: toMap({ properties: { city: 'Graz', name: 'Ada', trip: { stops: ['Villach', 'Udine'] } } }),
  before: toMap({ properties: { city: 'Wien', name: 'Ada', trip: { stops: ['Villach'] }, seat: 7 } }),
  records: new Map(),
  scopes: new Map(),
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

  it('finds a value, with the way to it', () => {
    expect(labelsFor('udine')).toEqual(['properties', 'trip', 'stops', '1']);
  });

  it('finds a path, with all that is in it', () => {
    expect(labelsFor('trip.stops')).toEqual(['properties', 'trip', 'stops', '0', '1']);
  });
});
