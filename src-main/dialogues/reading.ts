// What the compiled steps made of a message, read back from a turn's trace.
import type { Trace } from '#shared/trace/trace';
import type { CompiledDialogues } from './compiled';
import { scratchName } from './drafts';

export interface ReadWord {
  readonly word: string;
  /** The values that begin here. `end` is the position after their last word. */
  readonly marks: readonly { readonly kind: string; readonly end: number; readonly value: string }[];
}

export interface Reading {
  readonly words: readonly ReadWord[];
  readonly flags: string;
  /** The rank of the phrasing that answered, or nothing. */
  readonly choice: string;
}

/** Undefined if the turn did not get as far as choosing, as the first turn never does. */
export function readingOf({ file, documents }: CompiledDialogues, { steps }: Trace): Reading | undefined {
  const values = new Map<string, string>();
  for (const event of steps.flatMap(({ events }) => events)) {
    if (event.kind !== 'property' || typeof event.value !== 'string') continue;
    if (documents.has(event.source.file) || event.source.file === file) values.set(event.name, event.value);
  }
  const [line, flags, choice] = ['line', 'flags', 'choice'].map((name) => values.get(scratchName(name)));
  if (line === undefined || flags === undefined || choice === undefined) return undefined;

  const words = [...line.matchAll(/#\d+;([^~#]*)~([^;]+);/g)].map(([, marks = '', word = '']) => ({
    word,
    marks: [...marks.matchAll(/<(\w+):(\d+)=([^>]*)>/g)].map(([, kind = '', end, value = '']) => ({
      kind,
      end: Number(end),
      value,
    })),
  }));
  return { words, flags, choice };
}
