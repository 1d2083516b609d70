import { decodeText } from '#main/project/decode';
import { readValue } from '#shared/values/read-json';
import { warning, type Body, type Remark } from './archived';

/** Reads an entry as the server's importer does, and beyond that in any encoding that a project may use. */
export function readBody(bytes: Uint8Array): Body {
  const remarks: Remark[] = [];
  const decoded = decodeText(bytes);
  const text = 'text' in decoded ? decoded.text : new TextDecoder().decode(bytes);
  if ('error' in decoded || decoded.warning) {
    const message = 'This file was not UTF-8 in the ZIP. Check its accents and other special characters.';
    remarks.push(warning('import-encoding', [], message));
  }

  const asWritten = readValue(text);
  if (!asWritten.fault) return { text, content: asWritten.value, remarks };

  const oneLine = withoutLineBreaks(text);
  const { value: content } = readValue(oneLine, { ignoreRest: true });
  if (content !== undefined && readValue(text, { ignoreRest: true }).fault) {
    const message =
      'Line breaks inside texts were removed, as the server does. Write \\n where you want one.';
    remarks.push(warning('import-line-break', [], message));
  }
  if (content !== undefined && readValue(oneLine).fault) {
    const message =
      'The ZIP has more text after the end of this document. It was left behind, as on the server.';
    remarks.push(warning('import-trailing-text', [], message));
  }
  return { text, content, remarks };
}

/** The server joins the lines of a file before it looks at it. */
export function withoutLineBreaks(text: string): string {
  return text.replace(/[\r\n]+/g, '');
}
