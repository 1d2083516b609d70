import type { Source } from '#shared/problems/source';
import type { Turn } from '../turn/turn';

/** Tells the author of something that the server passes over in silence. */
export function warn(turn: Turn, source: Source, message: string): void {
  turn.note({ kind: 'note', level: 'warning', source, message });
}
