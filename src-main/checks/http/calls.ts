import type { Pipeline } from '#main/outline/pipeline';
import type { CallDefinition } from '#shared/documents/http';
import type { Document } from '#shared/documents/kinds';
import type { Source } from '#shared/problems/source';
import { cached } from '../cached';
import { ofKind } from '../family';
import { documentsOf } from '../pipelines';

export const BUILDERS = ['outputBuildInstructions', 'qrBuildInstructions'] as const;

export interface PlacedCall {
  readonly call: CallDefinition;
  readonly source: Source;
  readonly document: Document<'http'>;
}

export const callsIn = cached((document: Document<'http'>): readonly PlacedCall[] =>
  document.content.httpCalls.map((call, at) => ({
    call,
    document,
    source: { file: document.file, path: ['httpCalls', at] },
  })),
);

export function callsOf(pipeline: Pipeline): PlacedCall[] {
  return ofKind(documentsOf(pipeline), 'http').flatMap(callsIn);
}
