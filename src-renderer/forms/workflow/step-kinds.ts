import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import type { Kind } from '#shared/documents/kinds';

export interface StepKind {
  readonly title: string;
  readonly detail: string;
  /** A new step gets the first. */
  readonly types: readonly string[];
  /** The kind of file that its `config.uri` names. */
  readonly kind?: Kind;
}

const eddi = (...ids: string[]): string[] => ids.map((id) => `eddi://ai.labs.${id}`);

/** In the order in which they usually run. */
export const STEP_KINDS: readonly StepKind[] = [
  { title: 'Parser', detail: 'Turns the input into expressions', types: eddi('parser') },
  {
    title: 'Rules',
    detail: 'Turns expressions into actions',
    types: eddi('rules', 'behavior'),
    kind: 'rules',
  },
  {
    title: 'Dialogues',
    detail: 'Answers from a list of questions',
    types: [DIALOGUES_STEP],
    kind: 'dialogues',
  },
  { title: 'Properties', detail: 'Remembers values on actions', types: eddi('property'), kind: 'properties' },
  {
    title: 'HTTP calls',
    detail: 'Calls an API on actions',
    types: eddi('httpcalls', 'apicalls'),
    kind: 'http',
  },
  { title: 'MCP calls', detail: 'Calls tools on actions', types: eddi('mcpcalls'), kind: 'mcp' },
  { title: 'LLM', detail: 'Asks a model on actions', types: eddi('llm'), kind: 'llm' },
  { title: 'Output', detail: 'Answers on actions', types: eddi('output'), kind: 'outputs' },
  { title: 'Templating', detail: 'Fills in the braces of the outputs before it', types: eddi('templating') },
];

export function stepKindOf(type: string): StepKind | undefined {
  return STEP_KINDS.find(({ types }) => types.includes(type));
}
