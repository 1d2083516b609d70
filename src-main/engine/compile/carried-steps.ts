import { inside } from '#shared/problems/source';
import type { StepType } from './step-type';

/** Steps that the server runs and Botbench only carries: they import and export whole, and do nothing here. */
export const carriedSteps: readonly StepType[] = [carried('mcp', 'ai.labs.mcpcalls', 'MCP')];

function carried(kind: 'mcp', id: string, label: string): StepType {
  const documents = { kind, compile: (): true => true };
  const message = `Botbench does not run ${label} steps, so this one was skipped. The server will run it.`;
  return {
    name: kind,
    ids: [id],
    documents,
    compile: (step, source, compilation) =>
      compilation.load(documents, step.config.uri, inside(source, 'config', 'uri')) &&
      ((turn) => turn.warn(source, message)),
  };
}
