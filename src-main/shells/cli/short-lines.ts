import { LIMITS } from '#shared/limits';

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];
/** Too long even after a byte order mark has been taken off. */
const LONGEST = LIMITS.messageBytes + 4;
/** Of one character in UTF-8. */
const MOST_FURTHER_BYTES = 3;

/**
 * Cuts each line of a stream just past the limit of a message, so that it is still refused. Otherwise a line would be
 * gathered until memory ran out.
 */
export function lineShortener(): (chunk: Buffer) => Buffer {
  let length = 0;
  let isCut = false;
  return (chunk) => {
    if (isCut && !chunk.includes(LINE_FEED) && !chunk.includes(CARRIAGE_RETURN)) return Buffer.alloc(0);
    const kept = Buffer.allocUnsafe(chunk.length);
    let size = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at] as number;
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN) [length, isCut] = [0, false];
      else if (isCut) continue;
      // Half a character would make the rest of the input look like a code page.
      else if (++length > LONGEST) isCut = byte >> 6 !== 0b10 || length > LONGEST + MOST_FURTHER_BYTES;
      if (!isCut) kept[size++] = byte;
    }
    return kept.subarray(0, size);
  };
}
