import { applyEdit } from '#main/engine/turn/edits';
import type { StopHandler, Turn } from '#main/engine/turn/turn';
import type { RecordedEdit, Stop, StopAddress } from '#shared/conversation/stops';

/** Hears of a stop once its edits are made. It may throw an Interruption. */
export type StopListener = (stop: Stop, address: StopAddress, turn: Turn) => void;

/** Makes each edit at its stop, for one run of a turn. Undefined if the turn need not mind its stops. */
export function followStops(
  edits: readonly RecordedEdit[],
  listener?: StopListener,
): StopHandler | undefined {
  if (edits.length === 0 && !listener) return undefined;
  const passed = new Map<string, number>();
  let isEditing = false;

  return (stop, turn) => {
    // What an edit writes is no stop of the bot's.
    if (isEditing) return false;
    const { kind, name, source } = stop;
    const occurrence = passed.get(`${kind} ${name}`) ?? 0;
    passed.set(`${kind} ${name}`, occurrence + 1);

    const due = edits.filter(
      ({ at }) => at.kind === kind && at.name === name && at.occurrence === occurrence,
    );
    isEditing = true;
    for (const { edit } of due) applyEdit(turn, edit, source);
    isEditing = false;
    listener?.(stop, { kind, name, occurrence }, turn);
    return due.length > 0;
  };
}
