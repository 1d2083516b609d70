// From starting `botbench chat` on the starter to its exit, with one message answered in between.
import { execFileSync } from 'node:child_process';
import { BOTBENCH, starterFolder } from './bots';
import { detail, median, report } from './figures';

const folder = starterFolder();
const [first = NaN, ...later] = Array.from({ length: 8 }, () => {
  const start = performance.now();
  const output = execFileSync(process.execPath, [BOTBENCH, 'chat', folder, '--json'], { input: 'hello\n' });
  const time = performance.now() - start;
  const { says } = JSON.parse(String(output).split('\n')[1] ?? '') as { says: string[] };
  if (says.length === 0) throw new Error('The starter did not answer.');
  return time;
});
detail('The first time', first);
report({
  name: 'Start to a CLI answer',
  value: median(later),
  unit: 'ms',
  atMost: 400,
  baseline: '5 to 11 s',
});
