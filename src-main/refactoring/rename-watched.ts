// Breakpoints and watches are in no file of the project, so they follow a renaming on their own.
import type { Watched } from '#main/debugger/breakpoints';
import { isTemplate } from '#main/engine/templates/syntax/parse';
import { spanOf, withoutSuffix } from '#main/language/names';
import { mentionsIn, type Mention } from '#main/outline/mentions';

type Name = Pick<Mention, 'kind' | 'name'>;

const NOWHERE = { file: '', path: [] };

export function withNamesRenamed(
  { breakpoints, watches }: Watched,
  names: readonly Name[],
  spelling: string,
): Watched {
  const respell = (text: string): string =>
    wordsIn(text, names)
      .map(spanOf)
      .sort((left, right) => right.start - left.start)
      .reduce((edited, { start, end }) => edited.slice(0, start) + spelling + edited.slice(end), text);
  return {
    breakpoints: breakpoints.map((breakpoint) => ({
      ...breakpoint,
      name: isAmong(breakpoint, names) ? spelling : breakpoint.name,
      condition: respell(breakpoint.condition),
    })),
    watches: [...new Set(watches.map(respell))],
  };
}

export function withFileRenamed({ breakpoints, watches }: Watched, from: string, to: string): Watched {
  return {
    breakpoints: breakpoints.map((breakpoint) =>
      breakpoint.source?.file === from
        ? { ...breakpoint, source: { ...breakpoint.source, file: to } }
        : breakpoint,
    ),
    watches,
  };
}

/** The breakpoints and watches that have a name in them. */
export function watchersOf({ breakpoints, watches }: Watched, name: Name): string[] {
  const reads = (text: string): boolean => wordsIn(text, [name]).length > 0;
  return [
    ...breakpoints
      .filter((breakpoint) => isAmong(breakpoint, [name]) || reads(breakpoint.condition))
      .map((breakpoint) => `the breakpoint at the ${breakpoint.kind} "${breakpoint.name}"`),
    ...watches.filter(reads).map((watch) => `the watch ${watch}`),
  ];
}

function wordsIn(text: string, names: readonly Name[]): Mention[] {
  const kind = isTemplate(text) ? 'template' : 'template-expression';
  return mentionsIn({ kind, role: 'uses', text, source: NOWHERE })
    .map((word) => withoutSuffix(word, (name) => isAmong({ kind: 'reply', name }, names)))
    .filter((word) => isAmong(word, names));
}

function isAmong({ kind, name }: { kind: string; name: string }, names: readonly Name[]): boolean {
  return names.some((other) => other.kind === kind && other.name === name);
}
