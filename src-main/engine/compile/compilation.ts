import { extensionsOf, fileNamed, KINDS, kindOf, type Document, type Kind } from '#shared/documents/kinds';
import { validate } from '#shared/documents/validate';
import type { Finding } from '#shared/problems/problem';
import type { Source } from '#shared/problems/source';
import { compileDocument, refuseInto } from './document';
import type { Compilation } from './step-type';

/** Gives a file's document; `broken` if the file is there but has none. */
export type FindDocument = (file: string) => Document | 'broken' | undefined;

/** A Compilation as whoever started it sees it. */
export interface OpenCompilation extends Compilation {
  readonly findings: readonly Finding[];
  readonly uses: ReadonlySet<string>;
  readonly documents: ReadonlyMap<string, Document>;
  /** The document that `uri` names. Refuses if there is none of that kind. */
  follow<K extends Kind>(kind: K, uri: unknown, source: Source): Document<K> | undefined;
  isSound(): boolean;
}

export function createCompilation(find: FindDocument): OpenCompilation {
  const findings: Finding[] = [];
  const uses = new Set<string>();
  const documents = new Map<string, Document>();
  const refuse = refuseInto(findings);
  let usesBrokenFile = false;

  function follow<K extends Kind>(kind: K, uri: unknown, source: Source): Document<K> | undefined {
    const { noun, folder } = KINDS[kind];
    const example = `such as "${fileNamed(kind, 'main')}"`;
    if (typeof uri !== 'string' || uri === '') {
      refuse(source, 'missing-uri', `No ${noun} is named here. Set "uri" to its file, ${example}.`);
    } else if (kindOf(uri) !== kind) {
      const remedy = `Name a .${extensionsOf(kind)[0]} file in the folder ${folder}, ${example}.`;
      refuse(source, 'wrong-reference', `"${uri}" is no ${noun} of this project. ${remedy}`);
    } else {
      uses.add(uri);
      const found = find(uri);
      if (typeof found === 'object') {
        documents.set(uri, found);
        return found as Document<K>;
      }
      if (found) usesBrokenFile = true;
      else
        refuse(source, 'missing-file', `The ${noun} ${uri} does not exist. Create it, or correct the name.`);
    }
    return undefined;
  }

  return {
    findings,
    uses,
    documents,
    follow,
    isSound: () => findings.length === 0 && !usesBrokenFile,
    refuse,
    load(compiler, uri, source) {
      const document = follow(compiler.kind, uri, source);
      const result = document && compileDocument(compiler, document);
      if (!result?.findings.length) return result?.compiled;
      usesBrokenFile = true;
      return undefined;
    },
    read(schema, value, source) {
      const result = validate(schema, value, source);
      findings.push(...result.findings);
      return result.value;
    },
  };
}
