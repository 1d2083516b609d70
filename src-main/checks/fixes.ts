// The usual places and fixes of warnings.
import type { PipelineStep } from '#main/outline/pipeline';
import type { Source } from '#shared/problems/source';
import { changeTo, type Fix } from './warning';

export function rewrite(source: Source, value: string): Fix {
  return changeTo(source, value, `Write ${value}`);
}

export function keyOf(source: Source, field: string): Source {
  return { file: source.file, path: [...source.path, field], isKey: true };
}

export function removal({ file, path }: Source, field: string): Fix {
  return {
    title: `Remove "${field}"`,
    edits: [{ kind: 'remove', source: { file, path: [...path, field] } }],
  };
}

/** Adds a step without settings directly after another. */
export function stepAfter({ source: { file, path } }: PipelineStep, type: string): Fix {
  const source = { file, path: ['workflowSteps', Number(path[1]) + 1] };
  const value = { type: `eddi://ai.labs.${type}` };
  return { title: `Add a ${type} step`, edits: [{ kind: 'insert', source, value }] };
}
