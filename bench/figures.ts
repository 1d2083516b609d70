// Taking times, and printing each figure beside its target.
import { appendFileSync, readFileSync } from 'node:fs';

export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit?: string;
  readonly atMost?: number;
  readonly atLeast?: number;
  /** What EDDI 6.3.0 showed on PostgreSQL, on two cores. */
  readonly baseline?: string;
}

/** A figure that has a row in docs/performance.md. One that misses its target makes the run fail. */
export function report(figure: Figure): void {
  const row = print(figure);
  if (process.env.BENCH_ROWS) appendFileSync(process.env.BENCH_ROWS, `${JSON.stringify(row)}\n`);
}

/** What a figure is made up of. It is only printed. */
export function detail(name: string, value: number, unit = 'ms'): void {
  print({ name: `  ${name}`, value, unit });
}

function print({ name, value, unit = '', atMost, atLeast, baseline = '' }: Figure): string[] {
  const written = (amount: number): string =>
    `${amount.toLocaleString('en', { maximumFractionDigits: amount < 5 ? 2 : amount < 20 ? 1 : 0 })} ${unit}`.trim();
  const holds = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const limit = atMost ?? atLeast;
  const target = limit === undefined ? '' : `${limit === atMost ? '≤' : '≥'} ${written(limit)}`;
  const verdict = holds ? target && 'ok' : 'MISSED';
  const columns = [name.padEnd(58), written(value).padStart(10), target.padEnd(11), verdict.padEnd(6)];
  console.log(`  ${columns.join('  ')}  ${baseline ? `EDDI: ${baseline}` : ''}`.trimEnd());
  if (!holds) process.exitCode = 1;
  return [name, holds ? written(value) : `**${written(value)}, missed**`, target, baseline];
}

export function skip(reason: string): never {
  console.log(`  Skipped: ${reason}`);
  process.exit();
}

export function percentile(values: readonly number[], percent: number): number {
  return [...values].sort((one, other) => one - other)[Math.floor((values.length * percent) / 100)] ?? NaN;
}

export function median(values: readonly number[]): number {
  return percentile(values, 50);
}

/** In ms. With `--cpu`, on Linux: the time that this thread has run, which other work on the machine hardly changes. */
export function clock(): number {
  if (!process.argv.includes('--cpu')) return performance.now();
  return parseInt(readFileSync('/proc/thread-self/schedstat', 'utf8')) / 1e6;
}

export async function timed<T>(work: () => T | Promise<T>): Promise<[number, T]> {
  const start = clock();
  const result = await work();
  return [clock() - start, result];
}
