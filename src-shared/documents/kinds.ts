import { z } from 'zod';
import { dialogueFile } from '#shared/dialogues/dialogue-file';
import type { Entity } from '#shared/dialogues/entity';
import { agent } from './agent';
import { schedule, trigger } from './automation';
import { dictionary } from './dictionary';
import { group } from './group';
import { httpCalls } from './http';
import { llm } from './llm';
import { mcpCalls } from './mcp';
import { mockFile } from './mocks';
import { outputSet } from './outputs';
import { propertySetter } from './properties';
import { knowledgeBase } from './rag';
import { ruleSet } from './rules';
import { snippet, variables } from './server-values';
import { storedParser, workflow } from './workflow';

interface KindDefinition {
  /** The project's folder that holds these files. A file's folder decides its kind. */
  readonly folder: string;
  /** One such file, in a sentence. */
  readonly noun: string;
  readonly schema: z.ZodType;
  /** Set if such a file is not JSON. A new one gets the first. */
  readonly extensions?: readonly [string, ...string[]];
  /** How EDDI names the kind, if it travels in a ZIP: the file suffix, and the URI after `eddi://ai.labs.`. */
  readonly eddi?: { readonly suffix: string; readonly store: string };
}

/** Every kind of document, in the order that the project tree shows. */
const DEFINITIONS = {
  agent: {
    folder: 'agents',
    noun: 'agent',
    schema: agent,
    eddi: { suffix: 'agent', store: 'agent/agentstore/agents' },
  },
  workflow: {
    folder: 'workflows',
    noun: 'workflow',
    schema: workflow,
    eddi: { suffix: 'workflow', store: 'workflow/workflowstore/workflows' },
  },
  dialogues: {
    folder: 'dialogues',
    noun: 'set of dialogues',
    schema: dialogueFile,
    extensions: ['yaml', 'yml'],
  },
  entity: {
    folder: 'entities',
    noun: 'entity',
    schema: z.custom<Entity>(),
    extensions: ['csv', 'tsv', 'txt'],
  },
  dictionary: {
    folder: 'dictionaries',
    noun: 'dictionary',
    schema: dictionary,
    eddi: { suffix: 'regulardictionary', store: 'dictionary/dictionarystore/dictionaries' },
  },
  rules: {
    folder: 'rules',
    noun: 'rule set',
    schema: ruleSet,
    eddi: { suffix: 'behavior', store: 'rules/rulestore/rulesets' },
  },
  properties: {
    folder: 'properties',
    noun: 'property setter',
    schema: propertySetter,
    eddi: { suffix: 'property', store: 'property/propertysetterstore/propertysetters' },
  },
  http: {
    folder: 'http',
    noun: 'set of HTTP calls',
    schema: httpCalls,
    eddi: { suffix: 'httpcalls', store: 'apicalls/apicallstore/apicalls' },
  },
  outputs: {
    folder: 'outputs',
    noun: 'output set',
    schema: outputSet,
    eddi: { suffix: 'output', store: 'output/outputstore/outputsets' },
  },
  llm: {
    folder: 'llm',
    noun: 'set of LLM tasks',
    schema: llm,
    eddi: { suffix: 'langchain', store: 'llm/llmstore/llms' },
  },
  mcp: {
    folder: 'mcp',
    noun: 'set of MCP calls',
    schema: mcpCalls,
    eddi: { suffix: 'mcpcalls', store: 'mcpcalls/mcpcallsstore/mcpcalls' },
  },
  rag: {
    folder: 'rag',
    noun: 'knowledge base',
    schema: knowledgeBase,
    eddi: { suffix: 'rag', store: 'rag/ragstore/rags' },
  },
  group: { folder: 'groups', noun: 'group', schema: group },
  snippet: { folder: 'snippets', noun: 'snippet', schema: snippet },
  variables: { folder: 'variables', noun: 'set of variables', schema: variables },
  trigger: { folder: 'triggers', noun: 'trigger', schema: trigger },
  schedule: { folder: 'schedules', noun: 'schedule', schema: schedule },
  parser: { folder: 'parsers', noun: 'stored parser', schema: storedParser },
  mocks: { folder: 'mocks', noun: 'mock file', schema: mockFile },
} as const satisfies Record<string, KindDefinition>;

export type Kind = keyof typeof DEFINITIONS;
export type Content<K extends Kind> = z.infer<(typeof DEFINITIONS)[K]['schema']>;

export const KINDS: Readonly<Record<Kind, KindDefinition>> = DEFINITIONS;
export const KIND_NAMES = Object.keys(KINDS) as Kind[];
export const JSON_KINDS = KIND_NAMES.filter((kind) => !KINDS[kind].extensions);

/** A file that fits its schema. It never changes: a new version of the file is a new Document. */
export interface Document<K extends Kind = Kind> {
  readonly kind: K;
  readonly file: string;
  readonly content: Content<K>;
}

export function kindOf(file: string): Kind | undefined {
  const kind = kindInFolderOf(file);
  return kind && extensionsOf(kind).includes(file.slice(file.lastIndexOf('.') + 1).toLowerCase())
    ? kind
    : undefined;
}

export function kindInFolderOf(file: string): Kind | undefined {
  return KIND_NAMES.find((kind) => file.startsWith(`${KINDS[kind].folder}/`));
}

/** Like `kindOf`, for code that reads the file as JSON. */
export function jsonKindOf(file: string): Kind | undefined {
  return /\.json$/i.test(file) ? kindOf(file) : undefined;
}

export function extensionsOf(kind: Kind): readonly [string, ...string[]] {
  return KINDS[kind].extensions ?? ['json'];
}

/** The path of a new file. Its name may end in an extension of the kind. */
export function fileNamed(kind: Kind, name: string): string {
  const file = `${KINDS[kind].folder}/${name}`;
  return kindOf(file) ? file : `${file}.${extensionsOf(kind)[0]}`;
}

/** `rules/main.json` is called `main`. */
export function nameOf(file: string): string {
  return file.slice(file.indexOf('/') + 1).replace(/\.(json|ya?ml|[ct]sv|txt)$/i, '');
}
