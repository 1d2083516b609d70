// Finds the headings of Markdown. The rest stays as written, which models read well.
import { plainLines, type Line } from './lines';

const FENCE = /^ {0,3}(`{3,}|~{3,})/;
const HEADING = /^ {0,3}(#{1,6})\s(.*)/;
const UNDERLINE = /^ {0,3}(=+|-{2,})$/;

export function markdownLines(text: string): Line[] {
  const { title, body } = splitFrontMatter(plainLines(text));
  const lines: Line[] = title ? [title] : [];
  let fence: string | undefined;
  for (const line of body) {
    const mark = FENCE.exec(line.text)?.[1];
    const [, hashes, heading = ''] = HEADING.exec(line.text) ?? [];
    const above = lines.at(-1);
    if (fence ?? mark) {
      fence = fence === undefined ? mark : mark?.startsWith(fence) ? undefined : fence;
      lines.push(line);
    } else if (hashes) {
      lines.push({ ...line, text: heading.replace(/\s#{1,6}$/, '').trim(), level: hashes.length });
    } else if (UNDERLINE.test(line.text) && above && isText(above) && !isText(lines.at(-2))) {
      lines[lines.length - 1] = { ...above, text: above.text.trim(), level: line.text.includes('=') ? 1 : 2 };
    } else lines.push(line);
  }
  return lines;
}

function isText(line: Line | undefined): boolean {
  return line !== undefined && line.text !== '' && line.level === undefined;
}

function splitFrontMatter(lines: readonly Line[]): { title?: Line; body: readonly Line[] } {
  const isOpened = lines[0]?.text === '---' && /^[\w-]+:/.test(lines[1]?.text ?? '');
  const end = isOpened ? lines.findIndex(({ text }, at) => at > 0 && text === '---') : -1;
  if (end < 0) return { body: lines };
  const line = lines.slice(1, end).find(({ text }) => text.startsWith('title:'));
  const text = line?.text.replace(/^title:\s*["']?|["']$/g, '');
  return { title: line && text ? { ...line, text, level: 0 } : undefined, body: lines.slice(end + 1) };
}
