import type { Kind } from '#shared/documents/kinds';

export interface StepKind {
  readonly title: string;
  readonly detail: string;
  /** What follows `eddi://ai.labs.` in its type. A new step gets the first. */
  readonly ids: readonly [string, ...string[]];
  /** The kind of file that its `config.uri` names. */
  readonly kind?: Kind;
}

const PREFIX = 'eddi://ai.labs.';

/** In the order in which they usually run. */
export const STEP_KINDS: readonly StepKind[] = [
  { title: 'Parser', detail: 'Turns the input into expressions', ids: ['parser'] },
  { title: 'Rules', detail: 'Turns expressions into actions', ids: ['rules', 'behavior'], kind: 'rules' },
  { title: 'Properties', detail: 'Remembers values on actions', ids: ['property'], kind: 'properties' },
  { title: 'HTTP calls', detail: 'Calls an API on actions', ids: ['httpcalls', 'apicalls'], kind: 'http' },
  { title: 'MCP calls', detail: 'Calls tools on actions', ids: ['mcpcalls'], kind: 'mcp' },
  { title: 'LLM', detail: 'Asks a model on actions', ids: ['llm'], kind: 'llm' },
  { title: 'Output', detail: 'Answers on actions', ids: ['output'], kind: 'outputs' },
  { title: 'Templating', detail: 'Fills in the braces of the outputs before it', ids: ['templating'] },
];

export function stepKindOf(type: string): StepKind | undefined {
  return STEP_KINDS.find(({ ids }) => ids.some((id) => PREFIX + id === type));
}

export function typeOf({ ids }: StepKind): string {
  return PREFIX + ids[0];
}
