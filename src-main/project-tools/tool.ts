import { Refusal } from '#shared/problems/refusal';

export type Arguments = Record<string, unknown>;

export interface ProjectTool {
  readonly name: string;
  readonly description: string;
  /** A JSON Schema of the arguments. */
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly isReadOnly: boolean;
  /** Of a function. */
  readonly file?: string;
  /** Gives a text or JSON data. Refuses with a message for the author or the model. */
  run(input: Arguments, running: Running): Promise<unknown>;
}

export interface Running {
  /** Aborts when nobody waits for the result any more. */
  readonly signal: AbortSignal;
  /** Hears what a function prints. */
  readonly onOutput: (text: string) => void;
}

export class Untrusted extends Refusal {
  constructor(file: string) {
    const remedy = 'Read the code in tools/, then trust the project in the window or with "botbench trust".';
    super('invalid', `${file} was not run, because this project is not trusted. ${remedy}`);
  }
}

export function findTool(tools: readonly ProjectTool[], name: string): ProjectTool {
  const tool = tools.find((each) => each.name === name);
  if (tool) return tool;
  const known = tools.map((each) => each.name);
  throw new Refusal('missing', noSuchTool(name, known));
}

export function noSuchTool(name: string, known: readonly string[]): string {
  const remedy =
    known.length > 0
      ? `Use one of: ${known.join(', ')}.`
      : 'Add a file to knowledge/ or a function to tools/.';
  return `The project has no tool "${name}". ${remedy}`;
}
