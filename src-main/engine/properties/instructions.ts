import type { PropertyInstruction, PropertySetter } from '#shared/documents/properties';
import { inside, type Source } from '#shared/problems/source';
import { writeJson } from '#shared/values/write-json';

export interface Instruction {
  readonly settings: PropertyInstruction;
  readonly source: Source;
  /** Fields that an inline instruction has and the server does not read there. */
  readonly unread?: readonly string[];
}

export interface Entry {
  readonly actions: readonly string[];
  readonly instructions: readonly Instruction[];
}

export type InstructionsFor = (action: string) => readonly Instruction[];

const ANY_ACTION = '*';

export function compileEntries(entries: PropertySetter['setOnActions'], source: Source): Entry[] {
  return entries.map(({ actions, setProperties }, position) => ({
    actions,
    instructions: setProperties.map((settings, at) => ({
      settings,
      source: inside(source, position, 'setProperties', at),
    })),
  }));
}

/** What runs for an action: the instructions of entries that list it or `*`, in order, identical ones once. */
export function indexByAction(entries: readonly Entry[]): InstructionsFor {
  const positions = new Map<string, number[]>();
  entries.forEach(({ actions }, position) => {
    for (const action of actions) {
      if (!positions.get(action)?.push(position)) positions.set(action, [position]);
    }
  });

  const collected = new Map<string, readonly Instruction[]>();
  return (action) => {
    const key = positions.has(action) ? action : ANY_ACTION;
    let instructions = collected.get(key);
    if (!instructions) {
      const listed = [key, ANY_ACTION].flatMap((name) => positions.get(name) ?? []).sort((a, b) => a - b);
      instructions = withoutCopies(listed.flatMap((position) => entries[position]?.instructions ?? []));
      collected.set(key, instructions);
    }
    return instructions;
  };
}

function withoutCopies(instructions: readonly Instruction[]): Instruction[] {
  const firsts = new Map<string, Instruction>();
  for (const instruction of instructions) {
    const text = writeJson(instruction.settings);
    if (!firsts.has(text)) firsts.set(text, instruction);
  }
  return [...firsts.values()];
}
