import type { IBufferCellPosition, ILink, ILinkProvider, Terminal } from '@xterm/xterm';
import { openLine } from '../editor/opening';
import { useProject } from '../project/store';
import { attempt } from '../ui/toasts';
import { PLACE } from './print';

/** The line that a row is a part of, with the cell of each character: lines wrap, and some characters are wide. */
function lineAround(terminal: Terminal, row: number): { text: string; cells: IBufferCellPosition[] } {
  const buffer = terminal.buffer.active;
  let first = row;
  while (first > 0 && buffer.getLine(first)?.isWrapped) first--;
  let text = '';
  const cells: IBufferCellPosition[] = [];
  for (let y = first; y === first || buffer.getLine(y)?.isWrapped; y++) {
    for (let x = 0; x < terminal.cols; x++) {
      const cell = buffer.getLine(y)?.getCell(x);
      if (cell?.getWidth()) text += cell.getChars() || ' ';
      while (cells.length < text.length) cells.push({ x: x + 1, y: y + 1 });
    }
  }
  return { text, cells };
}

/** Makes a link of each `file:line` that names a file of the project. */
export function sourceLinks(terminal: Terminal): ILinkProvider {
  return {
    provideLinks(row, provide) {
      const { text, cells } = lineAround(terminal, row - 1);
      const files = useProject.getState().project?.files ?? [];
      const links = [...text.matchAll(PLACE)].flatMap((match): ILink[] => {
        const [place, name = '', line, column = '1'] = match;
        // A name may hold spaces, so the longest one that ends here is meant.
        const nameEnd = match.index + name.length;
        const [file] = files
          .filter((known) => text.endsWith(known, nameEnd))
          .sort((one, other) => other.length - one.length);
        const [start, end] = [cells[nameEnd - (file?.length ?? 0)], cells[match.index + place.length - 1]];
        if (file === undefined || !start || !end) return [];
        const activate = (): void => attempt(openLine(file, Number(line), Number(column)));
        return [{ text: place, range: { start, end }, activate }];
      });
      provide(links);
    },
  };
}
