// A whole LLM agent from a few answers. The window's wizards and the MCP tools both come here.
import { toFileName } from '#main/archive/name-files';
import { noteAt } from '#main/importers/additions';
import { convertOpenApi, type ConvertedApi } from '#main/importers/openapi/convert';
import type { Project } from '#main/project/project';
import type { Secrets } from '#main/settings/secrets';
import type { AgentBrief, ApiChoices, NewAgent } from '#shared/contract/agent-setup';
import { BUILT_IN_GROUPS, isBuiltInGroup } from '#shared/documents/built-in-tools';
import { KINDS, nameOf, type Kind } from '#shared/documents/kinds';
import type { Problem } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { writeIndentedJson } from '#shared/values/write-json';
import { llmDocument, mockModel, outputsDocument, repliesInJson, rulesDocument } from './documents';
import { chooseModel, requireUrl, type Model } from './model';
import { PendingSecrets } from './pending-secrets';

export interface ApiBrief extends ApiChoices {
  /** An OpenAPI document, and what messages call it. */
  readonly text: string;
  readonly name: string;
}

/** Creates all of the agent's files or none, and changes no other. Keys go to `secrets`. */
export async function setUpAgent(
  { project, secrets }: { readonly project: Project; readonly secrets: Secrets },
  brief: AgentBrief,
  apiBrief?: ApiBrief,
): Promise<NewAgent> {
  requireSound(brief);
  const agent = project.freeName(`${KINDS.agent.folder}/${toFileName(brief.name) ?? 'agent'}.json`);
  const pending = new PendingSecrets(secrets, nameOf(agent));
  const model = chooseModel(brief, pending);
  const api = apiBrief && convert(apiBrief, pending);

  const texts = new Map<string, string>();
  const freeFile = (kind: Kind): string =>
    project.freeName(`${KINDS[kind].folder}/${nameOf(agent)}.json`, texts.keys());
  function add(kind: Kind, content: object, file = freeFile(kind)): string {
    texts.set(file, writeIndentedJson(content));
    return file;
  }

  const greeting = brief.introMessage?.trim();
  const rules = add('rules', rulesDocument());
  const http =
    api && add('http', { ...api.http, httpCalls: api.http.httpCalls.map(({ actions, ...tool }) => tool) });
  const servers = (brief.mcpServerUrls ?? []).map((mcpServerUrl) => add('mcp', { mcpServerUrl }));
  const llm = add('llm', llmDocument(brief, model, api !== undefined));
  // What a task builds from a reply is delivered only by an output step.
  const outputs = greeting || repliesInJson(brief) ? add('outputs', outputsDocument(greeting)) : undefined;
  const workflowSteps = [
    ...stepsOf('rules', rules),
    ...stepsOf('httpcalls', http),
    ...stepsOf('mcpcalls', ...servers),
    ...stepsOf('llm', llm),
    ...stepsOf('output', outputs),
  ];
  add('agent', { name: brief.name.trim(), workflows: [add('workflow', { workflowSteps })] }, agent);

  const [mocks, routes] = [freeFile('mocks'), api?.mocks.routes ?? []];
  const mocked = {
    ...(model.missingKey && { models: [mockModel(brief, model, mocks)] }),
    ...(routes.length > 0 && { routes }),
  };
  if (Object.keys(mocked).length > 0) add('mocks', mocked, mocks);

  await pending.storeFor(() => project.create(texts));
  return {
    agent,
    llm,
    files: [...texts.keys()],
    provider: model.provider,
    model: model.name,
    keyReference: model.keyReference,
    calls: api?.http.httpCalls.map(({ name }) => name) ?? [],
    notes: [modelNote(model, llm, mocks), ...(api && http ? apiNotes(api, http, mocks) : [])],
  };
}

function requireSound({ name, systemPrompt, builtInTools = [], mcpServerUrls = [] }: AgentBrief): void {
  if (!name.trim()) throw new Refusal('invalid', 'The agent needs a name.');
  if (!systemPrompt.trim())
    throw new Refusal(
      'invalid',
      'The agent needs a system prompt. Say what it is for, and how it should talk.',
    );
  const unknown = builtInTools.find((group) => !isBuiltInGroup(group));
  if (unknown !== undefined) {
    const known = [...BUILT_IN_GROUPS.keys()].join(', ');
    throw new Refusal('invalid', `There are no built-in tools "${unknown}". Use any of ${known}.`);
  }
  for (const url of mcpServerUrls) requireUrl(url, 'an MCP server');
}

function convert({ text, name, operations, ...given }: ApiBrief, pending: PendingSecrets): ConvertedApi {
  const [url, header] = [given.baseUrl?.trim(), given.authorization?.trim()];
  // Unshielded, the reference would be taken for a template and fail the turn.
  const authorization = header && `{|${pending.refer('authorization', header)}|}`;
  return convertOpenApi(text, {
    name,
    operations,
    baseUrl: url && requireUrl(url, 'the API'),
    authorization,
  });
}

function stepsOf(type: string, ...files: (string | undefined)[]): object[] {
  return files.flatMap((uri) => (uri ? { type: `eddi://ai.labs.${type}`, config: { uri } } : []));
}

function modelNote({ missingKey }: Model, llm: string, mocks: string): Problem {
  if (!missingKey)
    return noteAt(
      llm,
      'setup-host',
      'The model is asked once its host is allowed. Until then, only a mock answers.',
    );
  const remedy = `For the real one, store its key as the secret ${missingKey}, take the mock out, and allow its host.`;
  return noteAt(mocks, 'setup-mock-model', `A mock model answers, since no key was given. ${remedy}`);
}

function apiNotes(
  { secrets, remarks, mocks: { routes } }: ConvertedApi,
  http: string,
  mocks: string,
): Problem[] {
  const mocked =
    'The document’s examples answer the calls. For the real API, take them out and allow its host.';
  return [
    ...(routes.length > 0 ? [noteAt(mocks, 'setup-mock-api', mocked)] : []),
    ...[...secrets].map(([secret, holds]) =>
      noteAt(http, 'import-secret', `Store ${holds} as the secret ${secret}, here and on the server.`),
    ),
    ...remarks.map((remark) => noteAt(http, 'import-skipped', remark)),
  ];
}
