import type { z } from 'zod';
import { generate } from '#main/dialogues/generation';
import { checkDocument } from '#main/engine/compile/bot';
import { readEntity } from '#main/tables/entity';
import type { FileText } from '#shared/contract/project';
import type { FindEntity } from '#shared/dialogues/entity';
import { readDialogues } from '#shared/dialogues/read-dialogues';
import { isRecord } from '#shared/documents/fields';
import { kindOf, KINDS, type Document, type Kind } from '#shared/documents/kinds';
import { validate } from '#shared/documents/validate';
import { createLocator, type Locator } from '#shared/json-text/locate';
import { readWrittenJson } from '#shared/json-text/read-written';
import { isError, type Finding, type Problem } from '#shared/problems/problem';
import { messageOf } from '#shared/problems/refusal';
import { startOf } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import { decodeText } from './decode';
import { LOCK_FILE, lockFile } from './lock-file';
import { FORMAT, manifest, MANIFEST_FILE } from './manifest';
import { readBytes, revisionOf } from './storage';

/** One version of a file that Botbench parses, and all that follows from it alone. */
export interface LoadedFile {
  /** Undefined if the bytes could not be read. */
  readonly revision?: string;
  /** Undefined if the bytes are no text. */
  readonly source?: FileText;
  readonly locator?: Locator;
  /** Of the manifest and the lock file, the JSON as written. Set if it fits its schema. */
  readonly json?: Json;
  /** Set if the file has a kind and fits its schema, even if it does not compile. */
  readonly document?: Document;
  readonly faults: readonly Problem[];
}

type Reading = Pick<LoadedFile, 'json' | 'document' | 'faults'> & { readonly locator: Locator };

/** By kind. All other files are JSON. */
const READERS: Partial<Record<string, (file: string, text: string) => Reading>> = {
  dialogues: fromDialogues,
  entity: fromEntity,
};

const OWN_FILES = new Map<string, z.ZodType>([
  [MANIFEST_FILE, manifest],
  [LOCK_FILE, lockFile],
]);

export function isParsed(file: string): boolean {
  return OWN_FILES.has(file) || kindOf(file) !== undefined;
}

/** Gives `previous` itself if nothing has changed, and undefined if the file is gone. */
export function loadFile(root: string, file: string, previous?: LoadedFile): LoadedFile | undefined {
  let bytes: Buffer | undefined;
  try {
    bytes = readBytes(root, file);
  } catch (error) {
    const fault = fileFault(file, 'unreadable', messageOf(error));
    return previous?.faults[0]?.message === fault.message ? previous : { faults: [fault] };
  }
  if (!bytes) return undefined;
  const revision = revisionOf(bytes);
  if (revision === previous?.revision) return previous;

  const decoded = decodeText(bytes);
  if ('error' in decoded) return { revision, faults: [fileFault(file, 'encoding', decoded.error)] };
  const { text, warning } = decoded;
  const { faults, locator, ...parsed } = (READERS[kindOf(file) ?? ''] ?? fromJson)(file, text);
  const guess: Problem[] = [];
  if (warning) {
    const where = locator.atOffset(Math.max(0, text.search(/[^\0-\x7f]/)), 1);
    guess.push({ severity: 'warning', code: 'guessed-encoding', message: warning, ...where });
  }
  return { revision, source: { text, revision }, locator, ...parsed, faults: [...guess, ...faults] };
}

export function fileFault(file: string, code: string, message: string): Problem {
  return { severity: 'error', code, message, ...startOf(file) };
}

/** Dialogues as they compile with the entities that the project has now. */
export function withGeneration(loaded: LoadedFile, findEntity: FindEntity): LoadedFile {
  const written = loaded.document as Document<'dialogues'>;
  try {
    const { document, findings } = generate(written, findEntity);
    const errors = findings.filter(isError).map(({ source, ...verdict }) => ({
      ...verdict,
      ...(loaded.locator?.atPath(source.path, source) ?? startOf(written.file)),
    }));
    return { ...loaded, document, faults: [...loaded.faults, ...errors] };
  } catch (error) {
    return {
      ...loaded,
      document: undefined,
      faults: [fileFault(written.file, 'internal', ownFailure(error))],
    };
  }
}

function ownFailure(error: unknown): string {
  return `Botbench failed on this file (${messageOf(error)}). Undo the last edit, and report it.`;
}

function fromDialogues(file: string, text: string): Reading {
  const { content, problems, locator } = readDialogues(file, text);
  return { locator, document: content && { kind: 'dialogues', file, content }, faults: problems };
}

function fromEntity(file: string, text: string): Reading {
  const { entity: content, problems } = readEntity(file, text);
  const locator = createLocator(file, text);
  return { locator, document: content && { kind: 'entity', file, content }, faults: problems };
}

function fromJson(file: string, text: string): Reading {
  const locator = createLocator(file, text);
  return { locator, ...parse(file, text, locator) };
}

function parse(file: string, text: string, locator: Locator): Omit<Reading, 'locator'> {
  const place = ({ source, ...verdict }: Finding): Problem => ({
    ...verdict,
    ...locator.atPath(source.path, source),
  });
  const { value: json, fault } = readWrittenJson(text);
  if (fault) {
    const { message, offset, length } = fault;
    return { faults: [{ severity: 'error', code: 'syntax', message, ...locator.atOffset(offset, length) }] };
  }

  const kind = kindOf(file);
  if (kind) {
    const { document, findings } = toDocument(kind, file, json);
    return { document, faults: findings.map(place) };
  }
  const findings = checkOwnFile(file, json);
  return { json: findings.length > 0 ? undefined : json, faults: findings.map(place) };
}

function toDocument(
  kind: Kind,
  file: string,
  json: Json,
): { document?: Document; findings: readonly Finding[] } {
  const { value: content, findings } = validate(KINDS[kind].schema, json, { file, path: [] });
  if (findings.length > 0) return { findings };
  const document = { kind, file, content } as Document;
  try {
    return { document, findings: checkDocument(document) };
  } catch (error) {
    // One file that trips a compiler must not take down the editor in which it can be mended.
    const message = ownFailure(error);
    return { findings: [{ severity: 'error', code: 'internal', source: { file, path: [] }, message }] };
  }
}

function checkOwnFile(file: string, json: Json): readonly Finding[] {
  // A newer format may differ in any way, so it is recognised before the schema is asked.
  if (isRecord(json) && typeof json.format === 'number' && json.format > FORMAT) {
    const message = `${file} has format ${json.format}, and this Botbench reads up to ${FORMAT}. Update Botbench.`;
    return [{ severity: 'error', code: 'newer-format', source: { file, path: ['format'] }, message }];
  }
  const schema = OWN_FILES.get(file);
  return schema ? validate(schema, json, { file, path: [] }).findings : [];
}
