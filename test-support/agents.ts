// A chat with a project's agent, on a real bench.
import { memoryOf, type Conversation, type Moment } from '#main/conversations/conversation';
import type { Bench, BenchOptions } from '#main/workbench/bench';
import type { TurnMemory } from '#shared/conversation/memory';
import { textOf } from '#shared/conversation/said';
import type { TraceEvent } from '#shared/trace/trace';
import { step } from './bot';
import { eventsOf, llmDocuments, task } from './llm';
import { openBench } from './server';

/** All but `say` tell of the latest turn. */
export interface Chat {
  readonly bench: Bench;
  readonly conversation: Conversation;
  readonly id: string;
  readonly say: (input: string) => Promise<Moment>;
  readonly turn: () => TurnMemory;
  readonly said: () => string;
  readonly events: () => TraceEvent[];
  readonly warnings: () => string[];
  /** The names of the tools in the first prompt. */
  readonly offered: () => string[];
  readonly results: () => string[];
}

export async function chatIn(folder: string, options: Partial<BenchOptions> = {}): Promise<Chat> {
  return chatOn(await openBench(folder, options));
}

export async function chatOn(bench: Bench, agent = 'agents/main.json'): Promise<Chat> {
  const conversation = await bench.start({ agent, userId: 'ann' });
  const id = conversation.participants.conversationId;
  const turn = () => memoryOf(conversation).history!.turn;
  const events = () =>
    conversation.moments[conversation.length - 1]!.run!.trace.steps.flatMap((step) => step.events);
  const eventsOfKind = <Kind extends TraceEvent['kind']>(kind: Kind) => eventsOf({ events: events() }, kind);
  return {
    bench,
    conversation,
    id,
    say: (input) => bench.conversations.apply(id, { kind: 'say', input, context: new Map() }),
    turn,
    said: () => (turn().fields.output ?? []).map(textOf).join('\n'),
    events,
    warnings: () =>
      eventsOfKind('note').flatMap(({ level, message }) => (level === 'warning' ? message : [])),
    offered: () => eventsOfKind('llm-call')[0]?.tools.map(({ name }) => name) ?? [],
    results: () => eventsOfKind('llm-tool-result').map(({ text }) => text),
  };
}

/** The files of agents that each answer with one LLM task, on a model that has the agent's name. */
export function modelAgents(
  agents: Record<string, { settings?: object; parameters?: object; agent?: object }>,
): Record<string, object> {
  const files: Record<string, object> = { 'rules/main.json': llmDocuments([])['rules/main.json'] as object };
  for (const [name, { settings, parameters, agent }] of Object.entries(agents)) {
    const workflowSteps = [step('rules', 'rules/main.json'), step('llm', `llm/${name}.json`)];
    files[`agents/${name}.json`] = { workflows: [`workflows/${name}.json`], ...agent };
    files[`workflows/${name}.json`] = { workflowSteps };
    files[`llm/${name}.json`] = { tasks: [task(settings, { modelName: name, ...parameters })] };
  }
  return files;
}
