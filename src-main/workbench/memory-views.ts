// Memory as the inspector shows it.
import { memoryOf, momentAt, type Conversation } from '#main/conversations/conversation';
import { replay } from '#main/conversations/play';
import { generatedNames } from '#main/dialogues/generated-names';
import type { MemoryComparison, PropertyWrite } from '#shared/contract/why';
import { contextValues } from '#shared/conversation/memory';
import { areEqual, toMap, type Value, type ValueMap } from '#shared/values/value';
import type { Bench } from './bench';

export function compareMemory(
  { project }: Bench,
  conversation: Conversation,
  position: number,
): MemoryComparison {
  const { history, properties } = momentAt(conversation, position).memory;
  return {
    now: rootsAfter(conversation, position),
    before: position === 0 ? new Map() : rootsAfter(conversation, position - 1),
    records: history?.turn.records ?? new Map(),
    scopes: new Map([...properties].map(([name, { scope }]) => [name, scope])),
    generated: generatedNames(project.bot(conversation.agent), history?.turn.fields.actions ?? []),
  };
}

function rootsAfter(conversation: Conversation, position: number): ValueMap {
  const { memory, recording } = momentAt(conversation, position);
  const { userId, conversationId, agentId } = { ...conversation.participants, ...recording.ids };
  const turn = memory.history?.turn;
  return toMap({
    properties: new Map([...memory.properties].map(([name, { value }]) => [name, value])),
    context: contextValues(turn?.context ?? new Map()),
    memory: { current: turn?.fields ?? {} },
    userInfo: { userId },
    conversationInfo: { conversationId, agentId },
  });
}

export async function historyOf(
  bench: Bench,
  conversation: Conversation,
  name: string,
): Promise<PropertyWrite[]> {
  const writes: PropertyWrite[] = [];
  for (let position = 0; position < conversation.length; position++)
    writes.push(...(await writesIn(bench, conversation, position, name)));
  return writes;
}

async function writesIn(
  bench: Bench,
  conversation: Conversation,
  moment: number,
  name: string,
): Promise<PropertyWrite[]> {
  const { stimulus, recording, memory, run, skipped } = momentAt(conversation, moment);
  const before = memoryOf(conversation, moment).properties.get(name);
  const value = memory.properties.get(name)?.value;
  const ifChanged = (from: Value | undefined, by: PropertyWrite['by']): PropertyWrite[] =>
    areEqual(from, value) ? [] : [{ moment, value, by }];

  if (skipped !== undefined) return [];
  if (stimulus.kind === 'set-property')
    return stimulus.name === name ? [{ moment, value, by: 'author' }] : [];
  if (stimulus.kind === 'set-user') return ifChanged(before?.value, 'user-memory');

  // Traces are not stored, so after a restart the turn runs again, and counts only if it ends on the same value.
  const replayed = run
    ? undefined
    : await replay(conversation, moment, bench.botFor(conversation), bench.findAgent);
  const trace = run?.trace ?? replayed?.trace;
  if (!trace || (replayed && !areEqual(replayed.memory.properties.get(name)?.value, value)))
    return ifChanged(before?.value, 'unknown');

  const events = trace.steps.flatMap((step) =>
    step.events.flatMap((event, at) => {
      if (event.kind !== 'property' || event.name !== name) return [];
      const previous = step.events[at - 1];
      // An edit in the debugger announces itself with a note at the same place.
      const isEdit =
        recording.edits.length > 0 &&
        previous?.kind === 'note' &&
        previous.level === 'info' &&
        previous.source === event.source;
      const isRecalled = step.type === 'input' && stimulus.kind === 'start';
      const by = isEdit ? 'author' : isRecalled ? 'user-memory' : 'instruction';
      return [{ ...event, by } as const];
    }),
  );
  const last = events.at(-1) ?? before;
  const hasExpired = last?.scope === 'step' && value === undefined;
  return [
    ...events.map(({ value, by, source }) => ({
      moment,
      value,
      by,
      ...(by === 'instruction' && { source }),
    })),
    ...ifChanged(last?.value, hasExpired ? 'scope' : value === undefined ? 'author' : 'unknown'),
  ];
}
