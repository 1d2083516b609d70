import { inside } from '#shared/problems/source';
import type { StepType } from '../compile/step-type';
import type { Turn } from '../turn/turn';
import { outputSets, type CompiledSet, type Entry } from './compile';
import { deliverContext } from './context';
import { countTurnsWith } from './count';
import { deliverOutputs, deliverQuickReplies } from './deliver';

export const outputStep: StepType = {
  name: 'output',
  ids: ['ai.labs.output'],
  documents: outputSets,
  compile({ config }, source, compilation) {
    if (config.uri == null) return deliverContext;
    const set = compilation.load(outputSets, config.uri, inside(source, 'config', 'uri'));
    return set && ((turn) => speak(turn, set));
  },
};

function speak(turn: Turn, set: CompiledSet): void {
  deliverContext(turn);
  if (!fitsLanguage(turn, set)) return;
  for (const action of new Set(turn.actions)) {
    for (const { outputs, quickReplies } of chooseEntries(turn, set, action)) {
      deliverOutputs(turn, outputs, { action });
      deliverQuickReplies(turn, quickReplies, action, { action });
    }
  }
}

function fitsLanguage(turn: Turn, { language: expected, source }: CompiledSet): boolean {
  if (expected === undefined) return true;
  const value = turn.property('lang')?.value;
  const found = typeof value === 'string' ? value : undefined;
  if (found?.toLowerCase() === expected.toLowerCase()) return true;
  turn.note({ kind: 'output-language', source: inside(source, 'lang'), expected, found });
  return false;
}

function chooseEntries(turn: Turn, set: CompiledSet, action: string): readonly Entry[] {
  const { available, byTimesOccurred } = set.answersTo(action);
  const count = available.length > 1 || turn.exhaustive ? countTurnsWith(action, turn.history) : undefined;
  // Without an exact fit the server takes the highest number, not the nearest.
  const timesOccurred = count !== undefined && byTimesOccurred.has(count) ? count : available.at(-1);
  const chosen = timesOccurred === undefined ? [] : (byTimesOccurred.get(timesOccurred) ?? []);
  const entries = chosen.map(({ source }) => source);
  turn.note({ kind: 'output-choice', source: set.source, action, count, available, timesOccurred, entries });
  return chosen;
}
