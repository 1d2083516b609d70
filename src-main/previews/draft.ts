import { compileDocument } from '#main/engine/compile/document';
import type { Compilation, DocumentCompiler } from '#main/engine/compile/step-type';
import type { Project } from '#main/project/project';
import { KINDS, type Document, type Kind } from '#shared/documents/kinds';
import { validate } from '#shared/documents/validate';
import { Refusal } from '#shared/problems/refusal';
import type { Source } from '#shared/problems/source';
import { readJson } from '#shared/values/read-json';
import type { z } from 'zod';

/** A file as the editor holds it, saved or not. */
export interface Draft {
  readonly file: string;
  readonly text: string;
}

function refuse(message: string): never {
  throw new Refusal('invalid', message);
}

function read<T>(schema: z.ZodType<T>, value: unknown, source: Source): T {
  const result = validate(schema, value, source);
  return result.value ?? refuse(result.findings.map(({ message }) => message).join(' '));
}

/** Refuses a text that is no JSON or does not fit the schema. */
export function readText<T>(schema: z.ZodType<T>, text: string, source: Source): T {
  const { value, fault } = readJson(text, { lenient: true });
  return fault ? refuse(fault.message) : read(schema, value, source);
}

/** One draft is tried again at every keystroke, and the same Document is not compiled twice. */
let latest: { readonly text: string; readonly document: Document } | undefined;

export function readDraft<K extends Kind>(kind: K, { file, text }: Draft): Document<K> {
  if (latest?.text !== text || latest.document.file !== file || latest.document.kind !== kind) {
    const content = readText(KINDS[kind].schema, text, { file, path: [] });
    latest = { text, document: { kind, file, content } as Document };
  }
  return latest.document as Document<K>;
}

/** Compiles a step with the draft in place of its file. The first fault is thrown as a Refusal. */
export function compilationWith(draft: Document, project: Project): Compilation {
  return {
    refuse: (_source, _code, message) => refuse(message),
    read,
    load<K extends Kind, Compiled>(compiler: DocumentCompiler<K, Compiled>, uri: unknown): Compiled {
      const file = String(uri);
      const document = file === draft.file ? (draft as Document<K>) : project.document(compiler.kind, file);
      if (!document) refuse(`The step also uses ${file}, which is missing or broken. Mend that first.`);
      const { compiled, findings } = compileDocument(compiler, document);
      return findings[0] ? refuse(findings[0].message) : compiled;
    },
  };
}
