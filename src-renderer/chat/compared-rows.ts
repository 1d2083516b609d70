import type { MomentView } from '#shared/contract/chat';
import type { Properties } from '#shared/conversation/memory';
import { replyText } from '#shared/conversation/said';
import { writeJson } from '#shared/values/write-json';
import { describeStimulus } from './stimulus-text';

interface Side {
  readonly moments: readonly MomentView[];
  readonly properties: Properties;
}

/** A side is undefined where that conversation has no such turn or property. */
export interface ComparedRow {
  readonly label: string;
  readonly left: string | undefined;
  readonly right: string | undefined;
}

/** The turns from the first that differs, with the one before it, and then the properties that differ. */
export function compare(one: Side, other: Side): ComparedRow[] {
  const row = (label: string, read: (side: Side) => string | undefined): ComparedRow => ({
    label,
    left: read(one),
    right: read(other),
  });
  const differs = ({ left, right }: ComparedRow): boolean => left !== right;

  const turns = Array.from({ length: Math.max(one.moments.length, other.moments.length) }, (_, at) =>
    row(`Turn ${at + 1}`, ({ moments }) => moments[at] && textOfTurn(moments[at])),
  );
  const properties = [...new Set([...one.properties.keys(), ...other.properties.keys()])].map((name) =>
    row(`properties.${name}`, (side) => {
      const property = side.properties.get(name);
      return property && writeJson(property.value);
    }),
  );
  const parting = turns.some(differs) ? turns.findIndex(differs) : turns.length;
  return [...turns.slice(Math.max(0, parting - 1)), ...properties.filter(differs)];
}

function textOfTurn(moment: MomentView): string {
  return `› ${describeStimulus(moment.stimulus)}\n${moment.skipped ?? replyText(moment)}`;
}
