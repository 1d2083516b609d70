const encoder = new TextEncoder();

/** Writes the characters that `unsafe`, a global pattern, finds as the `%XX` of their UTF-8 bytes. */
export function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (run) =>
    Array.from(encoder.encode(run), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join(
      '',
    ),
  );
}

export function encodeQueryPart(text: string): string {
  return percentEncode(text, /[^\w.~-]+/g);
}

/** Never fails: what is no valid escape stays as it is. */
export function percentDecode(text: string): string {
  return text.replace(/(?:%[0-9a-f]{2}){1,4096}/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run.toUpperCase();
    }
  });
}
