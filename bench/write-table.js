// `npm run bench -- --write` puts its figures into the documentation. Each row keeps its method.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const PAGE = 'docs/performance.md';

/** Each line of `rowsFile` is a JSON list of a row's first cells, beginning with the figure's name. */
export async function writeTable(rowsFile, machine) {
  const lines = readFileSync(PAGE, 'utf8')
    .replace(/^Measured on .*$/m, () => `Measured on ${machine}.`)
    .split('\n');
  const cellsOf = (line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim());
  for (const line of readFileSync(rowsFile, 'utf8').trim().split('\n')) {
    const cells = JSON.parse(line);
    const at = lines.findIndex((each) => cellsOf(each)[0] === cells[0]);
    if (at < 0) console.error(`${PAGE} has no row "${cells[0]}". Add one, with its method.`);
    else lines[at] = `| ${[...cells, ...cellsOf(lines[at]).slice(cells.length)].join(' | ')} |`;
  }
  writeFileSync(PAGE, await format(lines.join('\n'), { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  console.log(`Wrote ${PAGE}.`);
}
