import { getLocation } from 'jsonc-parser';
import { createDraft, type Draft } from '#shared/json-text/draft';
import type { JsonPath } from '#shared/problems/source';
import { readJson, type Json, type JsonReading } from '#shared/values/read-json';

/** How a form reads and edits the text of one buffer. */
export interface Format {
  readonly name: 'JSON' | 'YAML';
  readonly read: (text: string) => JsonReading<Json>;
  readonly draft: (text: string, value: Json) => Draft;
  readonly pathAt: (text: string, offset: number) => JsonPath;
}

export function jsonFormat(): Format {
  return {
    name: 'JSON',
    read: (text) => readJson(text, { lenient: true }),
    draft: createDraft,
    pathAt: (text, offset) => getLocation(text, offset).path,
  };
}
