import type { CommandOutline } from '#shared/contract/console';

export interface Suggestion {
  readonly name: string;
  readonly summary: string;
}

const OWN_COMMANDS: readonly Suggestion[] = [
  { name: 'clear', summary: 'empty the console' },
  { name: 'help', summary: 'list the commands, or explain one' },
];

/** What the last word of a line could become: a command if it is the first, else one of that command's flags. */
export function suggest(line: string, commands: readonly CommandOutline[]): readonly Suggestion[] {
  const words = line.replace(/^\s*(botbench\s+)?/, '').split(/\s+/);
  const last = words.pop() ?? '';
  const [first] = words;
  const flags = commands
    .find(({ name }) => name === first)
    ?.flags.filter(({ name }) => !words.includes(name));
  const candidates =
    first === undefined
      ? [...commands, ...OWN_COMMANDS]
      : first === 'help' && words.length === 1
        ? commands
        : flags;
  return candidates?.filter(({ name }) => name.startsWith(last)) ?? [];
}

/** Extends the last word as far as the suggestions agree. */
export function complete(line: string, suggestions: readonly Suggestion[]): string {
  const [first, ...others] = suggestions.map(({ name }) => name);
  if (first === undefined) return line;
  let shared = first;
  while (!others.every((name) => name.startsWith(shared))) shared = shared.slice(0, -1);
  return line.replace(/\S*$/, () => (others.length === 0 ? `${shared} ` : shared));
}
