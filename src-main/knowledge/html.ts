// The text of a page, a line for each block.
import { Parser } from 'htmlparser2';
import type { Line } from './lines';

const UNREAD = new Set(['script', 'style', 'template', 'noscript', 'svg', 'nav']);
const BLOCK =
  /^(title|h[1-6]|p|div|br|hr|li|[duo]l|d[dt]|tr|table|caption|pre|blockquote|section|article|aside|header|footer|main|figure|figcaption|details|summary|address|form|body)$/;

export function htmlLines(html: string): Line[] {
  const lines: Line[] = [];
  const lineAt = lineCounter(html);
  let unreadDepth = 0;
  let level: number | undefined;
  let open: { number: number; text: string } | undefined;

  function endLine(): void {
    if (open) lines.push({ number: open.number, text: open.text.replace(/\s+/g, ' ').trim(), level });
    open = undefined;
  }

  function pass(tag: string, isOpening: boolean): void {
    if (UNREAD.has(tag)) unreadDepth += isOpening ? 1 : -1;
    if (unreadDepth > 0) return;
    const rank = tag === 'title' ? 0 : /^h[1-6]$/.test(tag) ? Number(tag[1]) : undefined;
    if (rank !== undefined) {
      endLine();
      level = isOpening ? rank : undefined;
    } else if (BLOCK.test(tag) && level === undefined) endLine();
    else if (open && isOpening) open.text += /^t[dh]$/.test(tag) ? ' | ' : BLOCK.test(tag) ? ' ' : '';
  }

  const parser: Parser = new Parser({
    onopentag: (tag) => pass(tag, true),
    onclosetag: (tag) => pass(tag, false),
    ontext(text) {
      const start = text.search(/\S/);
      if (unreadDepth > 0) return;
      if (open) open.text += text;
      else if (start >= 0) open = { number: lineAt(parser.startIndex + start), text };
    },
  });
  parser.end(html);
  endLine();
  return lines;
}

/** The encoding that a page names for itself. */
export function declaredCharset(bytes: Buffer): string | undefined {
  return /<meta[^>]+charset=["']?([\w-]+)/i.exec(bytes.toString('latin1', 0, 2048))?.[1];
}

/** For offsets that only grow. */
function lineCounter(text: string): (offset: number) => number {
  let position = 0;
  let line = 1;
  return (offset) => {
    for (; position < offset; position++)
      if (text[position] === '\n' || (text[position] === '\r' && text[position + 1] !== '\n')) line++;
    return line;
  };
}
