// A file of dialogues joined with the entities that it names, and the documents that the two give.
import { checkDocument } from '#main/engine/compile/bot';
import type { Entity, FindEntity } from '#shared/dialogues/entity';
import { kindOf, KINDS, type Document, type Kind } from '#shared/documents/kinds';
import { validate } from '#shared/documents/validate';
import type { Finding } from '#shared/problems/problem';
import { compileDialogues } from './compile';
import type { CompiledDialogues } from './compiled';

export interface Generation {
  /** Its own copy, so that whatever is kept for a document is worked out anew when an entity changes. */
  readonly document: Document<'dialogues'>;
  readonly compiled: CompiledDialogues;
  /** By path. They exist only in memory and in exports. */
  readonly documents: ReadonlyMap<string, Document>;
  readonly findings: readonly Finding[];
  /** Each name that it looked up, with what it got. It holds while that stays so. */
  readonly entities: ReadonlyMap<string, Entity | undefined>;
}

const generations = new WeakMap<Document, Generation>();

export function generate(written: Document<'dialogues'>, findEntity: FindEntity): Generation {
  const compiled = compileDialogues(written.file, written.content, findEntity);
  const documents = new Map<string, Document>();
  const refusals: Finding[] = [];
  for (const [file, json] of compiled.documents) {
    const kind = kindOf(file) as Kind;
    const { value: content, findings } = validate(KINDS[kind].schema, json, { file, path: [] });
    const document = { kind, file, content } as Document;
    refusals.push(...(findings.length > 0 ? findings : checkDocument(document)));
    if (findings.length === 0) documents.set(file, document);
  }
  const blamed = refusals.map(({ source, message }): Finding => ({
    severity: 'error',
    code: 'internal',
    source: compiled.sourceOf(source) ?? { file: written.file, path: [] },
    message: `Botbench compiled this into something that the server refuses (${message}) Reword it, and report it.`,
  }));
  const generation = {
    document: { ...written },
    compiled,
    documents,
    findings: [...compiled.findings, ...blamed],
    entities: new Map([...compiled.entityNames].map((name) => [name, findEntity(name)])),
  };
  generations.set(generation.document, generation);
  return generation;
}

/** Undefined for anything but a file of dialogues as a project gives it. */
export function generationOf(document: Document | 'broken' | undefined): Generation | undefined {
  return typeof document === 'object' ? generations.get(document) : undefined;
}

export function generationsIn(documents: Iterable<Document>): Generation[] {
  return [...documents].flatMap((document) => generationOf(document) ?? []);
}
