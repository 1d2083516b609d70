// Standard input as text. What is piped in is often a file, saved in any encoding.
import { createInterface, type Interface } from 'node:readline';
import { Transform, type Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import iconv from 'iconv-lite';
import { decodeText, wideEncodingOf } from '#main/project/decode';
import { Refusal } from '#shared/problems/refusal';
import { lineShortener } from './short-lines';
import { writeLine, type Terminal } from './terminal';

/** Each line arrives as soon as it has ended. With `prompts`, a terminal's line can be edited. */
export function inputLines({ input, errors }: Terminal, prompts?: Writable): Interface {
  if (input.isTTY) return createInterface({ input, output: prompts, crlfDelay: Infinity });
  const decoder = input.pipe(decoding(errors));
  input.once('error', (error) => decoder.destroy(error));
  // A pipe that is still being read would keep the process alive.
  return createInterface({ input: decoder, crlfDelay: Infinity }).once('close', () => input.unpipe(decoder));
}

export async function wholeInput({ input }: Terminal): Promise<string> {
  const decoded = decodeText(await buffer(input));
  if ('error' in decoded) throw new Refusal('invalid', `Standard input cannot be read. ${decoded.error}`);
  return decoded.text;
}

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

function decoding(errors: Writable): Transform {
  let decoder: Decoder | undefined;
  return new Transform({
    transform(chunk: Buffer, _, done) {
      const wide = decoder ? undefined : wideEncodingOf(chunk);
      decoder ??= wide ? fromWide(wide) : byLines(errors);
      done(null, decoder.write(chunk));
    },
    flush: (done) => done(null, decoder?.end()),
  });
}

function fromWide(encoding: string): Decoder {
  const [decoder, shorten] = [iconv.getDecoder(encoding), lineShortener()];
  return {
    write: (chunk) => shorten(Buffer.from(decoder.write(chunk))).toString(),
    end: () => decoder.end(),
  };
}

/** UTF-8 or a code page: which one may show only after many lines. */
function byLines(errors: Writable): Decoder {
  const shorten = lineShortener();
  let begun: Buffer[] = [];
  let guessed: string | undefined;

  function decode(bytes: Buffer): string {
    const decoded = decodeText(bytes, guessed);
    if ('error' in decoded) return bytes.toString();
    if (decoded.warning) {
      guessed = decoded.encoding;
      writeLine(errors, `Standard input: ${decoded.warning}`);
    }
    return decoded.text;
  }

  return {
    write(bytes) {
      const chunk = shorten(bytes);
      if (chunk.length === 0) return '';
      const end = Math.max(chunk.lastIndexOf('\n'), chunk.lastIndexOf('\r')) + 1;
      if (end === 0) return (begun.push(chunk), '');
      const lines = Buffer.concat([...begun, chunk.subarray(0, end)]);
      begun = [chunk.subarray(end)];
      return decode(lines);
    },
    end: () => decode(Buffer.concat(begun)),
  };
}
