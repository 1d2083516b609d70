import { compileAgent } from '#main/dialogues/compile-agent';
import type { Bot } from '#main/engine/compile/bot';
import type { AgentView } from '#shared/contract/project';
import { kindOf, nameOf, type Document } from '#shared/documents/kinds';
import { isError } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import type { Contents } from './contents';

export interface Agent {
  readonly view: AgentView;
  /** The last one that compiled. */
  readonly bot: Bot | undefined;
  /** Each file that it asks for, with the version that it got. */
  readonly inputs: ReadonlyMap<string, Document | undefined>;
  readonly uses: ReadonlySet<string>;
  readonly compiles: boolean;
}

export type Agents = ReadonlyMap<string, Agent>;

/** The agents by file, sorted. Only those that use a changed file are looked at again. */
export function updateAgents(before: Agents, contents: Contents, changed: readonly string[]): Agents {
  const changes = new Set(changed);
  const agents = new Map<string, Agent>();
  for (const file of contents.files()) {
    if (!before.has(file) && !(changes.has(file) && kindOf(file) === 'agent')) continue;
    const known = before.get(file);
    const isUntouched = known && ![...known.uses].some((used) => changes.has(used));
    agents.set(file, isUntouched ? known : updateAgent(file, contents, known));
  }
  return agents;
}

function updateAgent(file: string, contents: Contents, before: Agent | undefined): Agent {
  const document = contents.lastGood(file) as Document<'agent'> | undefined;
  const hasSameInputs = before && [...before.inputs].every(([used, got]) => contents.lastGood(used) === got);
  const build = hasSameInputs ? before : compile(file, document, contents, before?.bot);
  const isCurrent =
    build.compiles && ![...build.uses].some((used) => contents.loaded(used)?.faults.some(isError));
  const status = isCurrent ? 'ready' : build.bot ? 'stale' : 'broken';
  return { ...build, view: { file, title: document?.content.name?.trim() || nameOf(file), status } };
}

function compile(
  file: string,
  document: Document<'agent'> | undefined,
  contents: Contents,
  lastGood: Bot | undefined,
): Omit<Agent, 'view'> {
  const { bot, uses } = document
    ? compileAgent(document, (used) => contents.lastGood(used))
    : { bot: undefined, uses: new Set([file]) };
  const inputs = new Map([...uses].map((used) => [used, contents.lastGood(used)]));
  return { bot: bot ?? lastGood, inputs, uses, compiles: bot !== undefined };
}

/** The file of the agent with this file, file name or title. With no name, of the only agent. */
export function chooseAgent(agents: readonly AgentView[], name: string | undefined): string {
  if (agents.length === 0) {
    const remedy = 'Add a file to the folder agents, import a ZIP, or start from "botbench new".';
    throw new Refusal('missing', `This project has no agent. ${remedy}`);
  }
  const matches = name === undefined ? agents : agentsCalled(agents, name);
  const [only, another] = matches;
  if (only && !another) return only.file;

  const choices = `Choose one of: ${(only ? matches : agents).map(({ file }) => nameOf(file)).join(', ')}.`;
  if (name === undefined) throw new Refusal('invalid', `This project has several agents. ${choices}`);
  if (only) throw new Refusal('invalid', `Several agents are called "${name}". ${choices}`);
  throw new Refusal('missing', `This project has no agent "${name}". ${choices}`);
}

/** The ways to name an agent by its file. */
export function spellings(file: string): string[] {
  return [file, nameOf(file), `${nameOf(file)}.json`];
}

function agentsCalled(agents: readonly AgentView[], name: string): readonly AgentView[] {
  const exact = agents.filter(({ file }) => spellings(file).includes(name));
  if (exact.length > 0) return exact;
  return agents.filter(({ file, title }) =>
    [title, ...spellings(file)].some((spelling) => spelling.toLowerCase() === name.toLowerCase()),
  );
}
