import { z } from 'zod';
import type { Activity, Citation } from '#shared/conversation/activity';
import type { TurnMemory } from '#shared/conversation/memory';
import { isRecord } from '#shared/documents/fields';
import { allEventsOf, nested, spendingOf, type ToolBranch } from '#shared/trace/nesting';
import type { Trace, TraceEvent } from '#shared/trace/trace';
import { readJson } from '#shared/values/read-json';

const MOST_CITATIONS = 20;
const LONGEST_EXCERPT = 300;
/** Enough for the wrappings of an MCP result, an HTTP result and an amended call together. */
const DEEPEST_SOURCES = 6;

const citation = z.object({
  file: z.string(),
  line: z.int().min(1).catch(1),
  title: z.string().catch(''),
  excerpt: z
    .string()
    .transform((text) => text.slice(0, LONGEST_EXCERPT))
    .catch(''),
});

/** Undefined if no model was asked and no tool ran. */
export function activityOf({ steps }: Trace): Activity | undefined {
  const own = steps.flatMap(({ type, events }) => (type === 'llm' ? events : []));
  const all = allEventsOf(own);
  const spending = spendingOf(own);
  const tools = nested(own)
    .filter((node): node is ToolBranch => node.kind === 'tool')
    .map(({ opening: { call, source }, inner, result }) => ({
      name: call.name,
      source,
      outcome: result?.outcome ?? 'failed',
      agents: inner.flatMap((event) => (event.kind === 'llm-agent-run' ? event.source.file : [])),
    }));
  if (!all.some(({ kind }) => kind === 'llm-call') && tools.length === 0) return undefined;

  const found = all.flatMap((event) => citationsIn(resultOf(event)));
  const citations = new Map(found.map((each) => [`${each.file}:${each.line}`, each]));
  return {
    spending,
    tools,
    citations: [...citations.values()].slice(0, MOST_CITATIONS),
    blocked: blockedIn(all),
  };
}

/** What the turn's tasks got for a reply. The server files each as `langchain:TYPE:ID`. */
export function modelRepliesIn({ records }: TurnMemory): string[] {
  return [...records.keys()]
    .filter((key) => key.startsWith('langchain:'))
    .map((key) => records.get(key))
    .filter((reply) => typeof reply === 'string');
}

function blockedIn(events: readonly TraceEvent[]): Activity['blocked'] {
  const call = events.find((event) => event.kind === 'llm-call' && event.failure?.cause === 'blocked');
  if (call?.kind !== 'llm-call') return undefined;
  const input = call.messages.findLast(({ role }) => role === 'user')?.text ?? '';
  return { model: call.model ?? call.provider, input, url: call.exchanges[0]?.request.url ?? '' };
}

/** A search reaches the model as a tool's result, or through `httpCallRag`. */
function resultOf(event: TraceEvent): string | undefined {
  if (event.kind === 'llm-tool-result') return event.text;
  return event.kind === 'http-attempt' && event.outcome.kind === 'reply' ? event.outcome.body : undefined;
}

function citationsIn(data: unknown, depth = 0): Citation[] {
  const deeper = (inner: unknown): Citation[] => citationsIn(inner, depth + 1);
  if (depth > DEEPEST_SOURCES) return [];
  if (typeof data === 'string') return data.includes('sources') ? deeper(readJson(data).value) : [];
  if (Array.isArray(data)) return data.flatMap(deeper);
  if (!isRecord(data)) return [];
  return Array.isArray(data.sources)
    ? data.sources.flatMap((each) => citation.safeParse(each).data ?? [])
    : Object.values(data).flatMap(deeper);
}
