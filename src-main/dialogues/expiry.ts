// Time as the client tells it, and values that are forgotten.
import { CLOCK_CONTEXT } from '#shared/dialogues/clock';
import { inside, type Source } from '#shared/problems/source';
import { keep, scratch, setScratch, type Placed } from './drafts';
import { askedOfType, ownProperty, type Plan, type Slot } from './plan';
import { given, stored, when } from './qute';

const HOUR_MS = 3_600_000;
const NOW = `json:deserialize(${scratch('now')})`;

interface Deadline {
  readonly property: string;
  /** A template for it, in the turn that sets the value. */
  readonly value: string;
  readonly hasPassed: string;
}

export function clockUsers(plan: Plan): Source[] {
  return plan.asked.flatMap((slot) => [
    ...(slot.variable.type === 'date' ? [slot.source] : []),
    ...(lifetimeOf(slot).seconds >= 0 ? [inside(slot.source, 'expires')] : []),
  ]);
}

/** Sets `now`, in milliseconds, and `today`: a time that the server prints as the user's date. Both may be empty. */
export function clockInstructions(plan: Plan): Placed[] {
  if (clockUsers(plan).length === 0) return [];
  const sent = (field: string): string => `context.${CLOCK_CONTEXT}.${field}.or('').toString`;
  const now = setScratch(
    'now',
    when(`${sent('millis')}.matches('0|[1-9]\\d{0,13}')`, `{${sent('millis')}}`),
    plan.root,
  );
  if (askedOfType(plan, 'date').length === 0) return [now];

  const nudged = (value: string, low: string, high: string, step: number): string =>
    when(`${value} < ${low}`, `{time + ${step}L}`, when(`${value} > ${high}`, `{time - ${step}L}`, '{time}'));
  // Far from midnight, a change to or from summer time cannot move a date.
  const midday = given({ time: NOW }, nudged("time:format(time, 'HH')", "'06'", "'17'", 6 * HOUR_MS));
  const today = given(
    {
      time: `json:deserialize(${scratch('midday')})`,
      there: sent('date'),
      here: "time:format(time, 'yyyy-MM-dd')",
    },
    when('there', nudged('here', 'there', 'there', 24 * HOUR_MS), '{time}'),
  );
  return [
    now,
    setScratch('midday', when(scratch('now'), midday), plan.root),
    setScratch('today', when(scratch('now'), today), plan.root),
  ];
}

export function startExpiry(plan: Plan, slot: Slot): Placed[] {
  return deadlinesOf(plan, slot).map(({ property, value }) =>
    keep(property, value, inside(slot.source, 'expires')),
  );
}

export function expiryInstructions(plan: Plan): Placed[] {
  return plan.asked.flatMap((slot) =>
    deadlinesOf(plan, slot).flatMap(({ property, hasPassed }) => {
      const source = inside(slot.source, 'expires');
      const unlessPassed = when(hasPassed, '', `{${stored(property)}}`);
      // Instructions have no conditions, so until its time the first one writes the deadline onto itself.
      return [
        keep(when(hasPassed, slot.name, property), unlessPassed, source),
        keep(property, unlessPassed, source),
      ];
    }),
  );
}

function lifetimeOf({ variable: { expires = -1 } }: Slot): { seconds: number; turns: number } {
  const { seconds = -1, turns = -1 } =
    typeof expires === 'number' ? { seconds: expires, turns: -1 } : expires;
  return { seconds, turns };
}

export function deadlinesOf(plan: Plan, slot: Slot): Deadline[] {
  const { seconds, turns } = lifetimeOf(slot);
  const [lastTurn, expiresAt] = [
    ownProperty(plan, slot.name, 'last_turn'),
    ownProperty(plan, slot.name, 'expires_at'),
  ];
  const inTurns = {
    property: lastTurn,
    value: `{memory.past.size + ${turns}L}`,
    hasPassed: `${stored(lastTurn)} && memory.past.size > ${stored(lastTurn)}`,
  };
  const inSeconds = {
    property: expiresAt,
    value: when(scratch('now'), given({ time: NOW }, `{time + ${seconds * 1000}L}`)),
    hasPassed: `${stored(expiresAt)} && ${scratch('now')} && ${NOW} >= ${stored(expiresAt)}`,
  };
  return [...(turns >= 0 ? [inTurns] : []), ...(seconds >= 0 ? [inSeconds] : [])];
}
