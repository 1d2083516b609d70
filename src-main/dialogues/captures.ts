// Reads what the chosen phrasing found for a slot.
import { scratch, setScratch, type Placed } from './drafts';
import { CUT } from './marks/mark';
import type { Slot } from './plan';
import { each, given, textLiteral, when } from './qute';

const LETTERS = '[\\p{L}\\p{N}\\p{M}]';
const WHOLE_WORD = `${LETTERS}++(?:[-'’]${LETTERS}++){0,9}`;

function isCaptured({ id }: Slot): string {
  return `${scratch('captures')}.contains('<${id}=')`;
}

export function captured({ id }: Slot): string {
  const [all, opening] = [scratch('captures'), `<${id}=`];
  const from = `${all}.indexOf('${opening}')`;
  return `${all}.substring(${from} + ${opening.length}, ${all}.indexOf('>', ${from}))`;
}

/** Sets `run`: the words that a slot took, as they were typed, without the punctuation that parts them from the rest. */
export function cutOutRun(slot: Slot): Placed {
  const named = {
    bounds: `json:deserialize(str:concat('[', ${captured(slot)}, ']'))`,
    from: '(bounds.get(0) + bounds.get(0))',
    to: '(bounds.get(1) + bounds.get(1))',
    pieces: `${scratch('pieces')}.split('${CUT}')`,
  };
  const first = when('from > 0', "{piece.replaceFirst('^[\\s,:;.!?]*(?:[-–—]\\s+)?', '')}", '{piece}');
  // The gap before the next part is kept up to its first space: the ) of "(really) and".
  const last = "{piece.replaceFirst('(?s)[,:;]?(?:\\s.*)?$', '')}";
  const inner = when('piece_index > from && piece_index < to', '{piece}');
  const run = each(
    'piece',
    'pieces',
    when('piece_index == from', first, when('piece_index == to', last, inner)),
  );
  return setScratch('run', when(isCaptured(slot), given(named, run)), slot.source);
}

export const RUN = `${scratch('run')}.strip`;

/** An expression for the run's last word. Unless the slot opens its phrasing, that is the only one. */
export function lastWordOfRun(): string {
  const pattern = `(?s)^.*?(?<!${LETTERS})(${WHOLE_WORD})[^\\p{L}\\p{N}\\p{M}]*+$`;
  return `${RUN}.replaceFirst(${textLiteral(pattern)}, '$1')`;
}
