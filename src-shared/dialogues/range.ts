export interface Bound {
  readonly operator: '<' | '<=' | '>' | '>=';
  readonly limit: number;
}

const BOUND = /\s*([<>]=?)\s*(-?\d{1,15}(?:\.\d{1,6})?)\s*/gy;

/** The bounds of a range such as `>=0 <=120`. Undefined if it is none. */
export function parseRange(range = ''): Bound[] | undefined {
  if (range.replace(BOUND, '').trim() !== '') return undefined;
  return [...range.matchAll(BOUND)].map(([, operator, limit]) => ({
    operator: operator as Bound['operator'],
    limit: Number(limit),
  }));
}

/** Whether every number within `inner` is within `outer`. */
export function containsRange(outer: readonly Bound[], inner: readonly Bound[]): boolean {
  return outer.every((loose) => inner.some((tight) => implies(tight, loose)));
}

export function isEmptyRange(bounds: readonly Bound[]): boolean {
  const opposites = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;
  return bounds.some(({ operator, limit }) =>
    containsRange([{ operator: opposites[operator], limit }], bounds),
  );
}

function implies(tight: Bound, loose: Bound): boolean {
  if (tight.operator[0] !== loose.operator[0]) return false;
  if (tight.limit === loose.limit) return tight.operator.length <= loose.operator.length;
  return tight.limit < loose.limit === loose.operator.startsWith('<');
}
