import {
  EXTENSION_LISTS,
  parserConfig,
  parserExtensions,
  type Extension,
  type ExtensionList,
  type ParserConfig,
} from '#shared/documents/parser-step';
import type { WorkflowStep } from '#shared/documents/workflow';
import { inside, type Source } from '#shared/problems/source';
import type { z } from 'zod';
import type { Compilation } from '../compile/step-type';
import type { Correction } from './corrections/correction';
import { CORRECTIONS } from './corrections/table';
import type { Dictionary } from './dictionaries/dictionary';
import { DICTIONARIES } from './dictionaries/table';
import type { CompileExtension, ExtensionEntry, ExtensionTable } from './extension';
import type { Normalizer } from './normalizers/normalizer';
import { NORMALIZERS } from './normalizers/table';

/** A parser step, ready for `parseSentence`. */
export interface Parser {
  readonly source: Source;
  readonly config: ParserConfig;
  readonly normalizers: readonly (ExtensionEntry & { readonly normalize: Normalizer })[];
  readonly dictionaries: readonly Dictionary[];
  readonly corrections: readonly Correction[];
}

/** The server reads a type as a URI and looks only at its host. */
const PATH_OR_QUERY = /(?<=^eddi:\/\/[^/?#]*)[/?#]\S*$/;

/** Gives undefined only after refusing, and goes on after a fault so as to report them all. */
export function compileParser(
  step: Pick<WorkflowStep, 'config' | 'extensions'>,
  source: Source,
  compilation: Compilation,
): Parser | undefined {
  const config = compilation.read(parserConfig, step.config, inside(source, 'config'));
  const extensions = compilation.read(parserExtensions, step.extensions, inside(source, 'extensions'));
  if (!config || !extensions) return undefined;

  const compileList = <List extends ExtensionList, Part>(
    list: List,
    table: ExtensionTable<List, Part>,
  ): Compiled<Part>[] | undefined => {
    const parts = extensions[list].map((extension, at) =>
      compileExtension(list, table, extension, inside(source, 'extensions', list, at), compilation),
    );
    return parts.every((part) => part !== undefined) ? parts : undefined;
  };
  const normalizers = compileList<'normalizer', Normalizer>('normalizer', NORMALIZERS);
  const dictionaries = compileList<'dictionaries', Dictionary>('dictionaries', DICTIONARIES);
  const corrections = compileList<'corrections', Correction>('corrections', CORRECTIONS);
  if (!normalizers || !dictionaries || !corrections) return undefined;

  return {
    source,
    config,
    normalizers: normalizers.map(({ entry, part }) => ({ ...entry, normalize: part })),
    dictionaries: dictionaries.map(({ part }) => part),
    corrections: corrections.map(({ part }) => part),
  };
}

interface Compiled<Part> {
  readonly entry: ExtensionEntry;
  readonly part: Part;
}

function compileExtension<List extends ExtensionList, Part>(
  list: List,
  table: ExtensionTable<List, Part>,
  extension: Extension,
  source: Source,
  compilation: Compilation,
): Compiled<Part> | undefined {
  const { prefix, types } = EXTENSION_LISTS[list];
  const type = extension.type.replace(PATH_OR_QUERY, '');
  const known = Object.entries<{ config: z.ZodType }>(types).find(([name]) => prefix + name === type);
  if (!known) {
    compilation.refuse(
      inside(source, 'type'),
      'unknown-extension-type',
      explainUnknown(list, extension.type),
    );
    return undefined;
  }

  const [name, { config: schema }] = known;
  const config = compilation.read(schema, extension.config, inside(source, 'config'));
  if (config === undefined) return undefined;
  // The table's type pairs each name with what that name's schema reads.
  const compile = table[name as keyof typeof table] as CompileExtension<unknown, Part>;
  const entry = { name, source };
  const part = compile(config, entry, compilation);
  return part === undefined ? undefined : { entry, part };
}

function explainUnknown(list: ExtensionList, type: string): string {
  const { noun, prefix, types } = EXTENSION_LISTS[list];
  const names = Object.keys(types);
  const ending = type
    .slice(type.lastIndexOf('.') + 1)
    .trim()
    .toLowerCase();
  const meant = names.find((name) => name.toLowerCase() === ending);
  const remedy = meant
    ? `Write exactly "${prefix}${meant}".`
    : `Remove it, or write ${prefix} followed by one of ${names.join(', ')}.`;
  return `The server has no ${noun} of type "${type}". ${remedy}`;
}
