import { parse, type ParseError } from 'jsonc-parser';
import type { Slot } from '#main/outline/slots';
import { isOutlinedYaml, outlineYaml, type YamlOutline } from '#main/outline/yaml-slots';
import type { Project } from '#main/project/project';
import type { Cursor, Draft } from '#shared/contract/language';
import { isRecord } from '#shared/documents/fields';
import { jsonKindOf, type Document } from '#shared/documents/kinds';
import { placeAt } from '#shared/documents/places';
import { Refusal } from '#shared/problems/refusal';
import { indexNames, type NameIndex } from './names';

interface Reading {
  readonly text: string;
  /** As much as can be made out. It need not fit its schema. */
  readonly document: Document | undefined;
  readonly isValidJson: boolean;
}

/** A project as its author sees it: unsaved text in place of what is on disk, however broken either is. */
export class Workspace {
  #drafts: ReadonlyMap<string, string> = new Map();
  readonly #readings = new Map<string, Reading>();
  readonly #outlines = new Map<string, YamlOutline>();
  #indexed: { documents: readonly Document[]; names: NameIndex } | undefined;

  constructor(readonly project: Project) {}

  setDrafts(drafts: readonly Draft[]): this {
    this.#drafts = new Map(drafts.map(({ file, text }) => [file, text]));
    return this;
  }

  /** Undefined for a file that is gone, or is no text. */
  text(file: string): string | undefined {
    try {
      return this.#drafts.get(file) ?? this.project.read(file).text;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  document(file: string): Document | undefined {
    const saved = this.#drafts.has(file) ? 'broken' : this.project.current(file);
    return saved === 'broken' ? this.#read(file).document : saved;
  }

  documents(): Document[] {
    return this.project.files().flatMap((file) => this.document(file) ?? []);
  }

  /** The tests, and other YAML files that name parts of the bot. */
  yamlOutlines(): YamlOutline[] {
    return this.project
      .files()
      .filter(isOutlinedYaml)
      .map((file) => {
        const text = this.text(file) ?? '';
        let known = this.#outlines.get(file);
        if (known?.text !== text) this.#outlines.set(file, (known = outlineYaml(file, text)));
        return known;
      });
  }

  /** The files with a syntax error, in which a name may hide. */
  malformedFiles(): string[] {
    const documents = this.project
      .files()
      .filter(
        (file) => jsonKindOf(file) && (this.#drafts.has(file) || this.project.current(file) === 'broken'),
      )
      .filter((file) => !this.#read(file).isValidJson);
    return [...documents, ...this.yamlOutlines().flatMap(({ file, yaml }) => (yaml.isValid ? [] : file))];
  }

  /** Those of the bot itself, without its tests. */
  names(): NameIndex {
    const documents = this.documents();
    const before = this.#indexed?.documents;
    const isSame = before?.length === documents.length && documents.every((one, at) => one === before[at]);
    if (!this.#indexed || !isSame) this.#indexed = { documents, names: indexNames(documents) };
    return this.#indexed.names;
  }

  /** A list stands for its next item, as in a field that adds one. */
  slotAt({ source: { file, path, isKey }, text }: Cursor): Slot | undefined {
    const kind = jsonKindOf(file);
    if (!kind || isKey) return undefined;
    const content = this.document(file)?.content;
    const place = placeAt(kind, path, content) ?? placeAt(kind, [...path, 0], content);
    return place && { kind: place[0], role: place[1] ?? 'uses', text, source: { file, path } };
  }

  #read(file: string): Reading {
    const text = this.text(file) ?? '';
    let reading = this.#readings.get(file);
    if (reading?.text !== text) {
      const kind = jsonKindOf(file);
      const { content, isValidJson } = readLoosely(text);
      const document = kind && isRecord(content) ? ({ kind, file, content } as Document) : undefined;
      this.#readings.set(file, (reading = { text, document, isValidJson }));
    }
    return reading;
  }
}

export function readLoosely(text: string): { content: unknown; isValidJson: boolean } {
  try {
    // Most texts are plain JSON, which this reads many times faster.
    return { content: JSON.parse(text), isValidJson: true };
  } catch {
    return salvage(text);
  }
}

function salvage(text: string): ReturnType<typeof readLoosely> {
  const errors: ParseError[] = [];
  try {
    const content: unknown = parse(text.replace(/^\uFEFF/, ''), errors, { allowTrailingComma: true });
    return { content, isValidJson: errors.length === 0 };
  } catch {
    // The parser recurses, and a text that is too deep exhausts the stack.
    return { content: undefined, isValidJson: false };
  }
}
