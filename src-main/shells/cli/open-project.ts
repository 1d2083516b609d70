import { Project } from '#main/project/project';
import { Bench, type BenchOptions } from '#main/workbench/bench';
import { messageOf } from '#shared/problems/refusal';
import type { Call } from './command';
import { guardrailsIn, questionAt } from './guardrail-options';
import { confirm, writeError } from './terminal';

export async function withProject<T>(folder: string, work: (project: Project) => T | Promise<T>): Promise<T> {
  const project = await Project.open(folder, {});
  try {
    return await work(project);
  } finally {
    await project.close();
  }
}

/** Opens the project that a call names, ready to run its bots. */
export async function withBench<T>(
  {
    terminal,
    options,
    paths,
  }: Call<object & { readonly scenario?: string; readonly shadow?: boolean; readonly trust?: boolean }>,
  settings: Pick<BenchOptions, 'watch' | 'seed'>,
  work: (bench: Bench) => Promise<T>,
): Promise<T> {
  let lastTrouble = '';
  const onTrouble = (error: unknown): void => {
    // A full disk fails after every turn, and once is enough to hear of it.
    if (messageOf(error) !== lastTrouble) writeError(terminal, error);
    lastTrouble = messageOf(error);
  };
  const bench = await Bench.open(paths[0], {
    ...settings,
    allow: options.allow,
    trust: options.trust,
    guardrails: guardrailsIn(options),
    mayContinue: terminal.input.isTTY ? (reached) => confirm(terminal, questionAt(reached)) : undefined,
    onTrouble,
  });
  try {
    if (options.scenario) bench.network.chooseScenario(options.scenario);
    bench.network.isShadowing = options.shadow === true;
    return await work(bench);
  } finally {
    await bench.close();
  }
}
