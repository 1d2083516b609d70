import type { OutputEntry } from '#shared/documents/outputs';
import { addTo } from '#shared/grouping';
import { inside, type Source } from '#shared/problems/source';
import { writeJson } from '#shared/values/write-json';
import type { DocumentCompiler } from '../compile/step-type';
import { itemInFile, type Alternatives, type Item } from './items';

export interface CompiledSet {
  readonly source: Source;
  readonly language: string | undefined;
  answersTo(action: string): Answers;
}

/** The entries for one action. */
export interface Answers {
  /** Their `timesOccurred` values, ascending. */
  readonly available: readonly number[];
  readonly byTimesOccurred: ReadonlyMap<number, readonly Entry[]>;
}

export interface Entry {
  readonly source: Source;
  readonly outputs: readonly Alternatives[];
  readonly quickReplies: readonly Item[];
}

interface Listed {
  readonly entry: OutputEntry;
  readonly position: number;
}

const NO_ANSWERS: Answers = { available: [], byTimesOccurred: new Map() };

/** A set may have thousands of entries, so it is only indexed here. An action's items are built on first use. */
export const outputSets: DocumentCompiler<'outputs', CompiledSet> = {
  kind: 'outputs',
  compile({ lang, outputSet }, source, refuse) {
    const index = new Map<string, Listed[]>();
    outputSet.forEach((entry, position) => {
      if (entry.action !== undefined) {
        addTo(index, entry.action, { entry, position });
      } else if (outputSet.length > 1) {
        const message = 'This entry has no "action", so the server cannot deploy the set. Add one.';
        refuse(inside(source, 'outputSet', position), 'missing-action', message);
      }
    });

    const built = new Map<string, Answers>();
    function answersTo(action: string): Answers {
      const listed = index.get(action);
      if (!listed) return NO_ANSWERS;
      const answers = built.get(action) ?? buildAnswers(listed, source);
      built.set(action, answers);
      return answers;
    }
    return { source, language: lang, answersTo };
  },
};

function buildAnswers(listed: readonly Listed[], set: Source): Answers {
  const byTimesOccurred = new Map<number, Entry[]>();
  const seen = new Set<string>();
  for (const { entry, position } of listed) {
    // Exact copies speak once.
    const text = writeJson(entry);
    if (seen.has(text)) continue;
    seen.add(text);
    addTo(byTimesOccurred, entry.timesOccurred, buildEntry(entry, inside(set, 'outputSet', position)));
  }
  return { available: [...byTimesOccurred.keys()].sort((a, b) => a - b), byTimesOccurred };
}

function buildEntry({ outputs, quickReplies }: OutputEntry, source: Source): Entry {
  return {
    source,
    outputs: outputs.map(({ valueAlternatives }, position) =>
      valueAlternatives.map((item, at) => {
        const place = inside(source, 'outputs', position, 'valueAlternatives', at);
        return item ? itemInFile(item, place) : { value: null, source: place };
      }),
    ),
    quickReplies: quickReplies.map((reply, at) => itemInFile(reply, inside(source, 'quickReplies', at))),
  };
}
