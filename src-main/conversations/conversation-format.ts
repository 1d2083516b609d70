// A conversation on disk. Each moment holds only what it changed, so the file grows in step with the chat.
import { z } from 'zod';
import type { StoredFormat } from '#main/storage/stored-file';
import {
  EMPTY_MEMORY,
  withTurn,
  type History,
  type Memory,
  type Properties,
  type TurnMemory,
} from '#shared/conversation/memory';
import { LazyMap } from '#shared/values/lazy-map';
import { pack } from '#shared/values/pack';
import type { Conversation, Moment } from './conversation';
import type { Recording, ServerValues } from './recording';

const VERSION = 1;

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
const historyChange = z.object({
  kept: z.int().min(0),
  added: z.array(z.custom<TurnMemory>((turn) => (turn as TurnMemory).records instanceof Map)),
});

const storedMoment = z.object({
  stimulus: z.custom<Moment['stimulus']>(isObject),
  recording: z.custom<Omit<Recording, 'values'>>(isObject),
  /** Absent while they are those of the moment before. */
  values: z.custom<ServerValues>(isObject).optional(),
  failure: z.custom<Moment['failure']>(isObject).optional(),
  state: z.enum(['READY', 'ENDED', 'ERROR', 'AWAITING_HUMAN']),
  history: historyChange,
  undone: historyChange,
  setProperties: z.custom<Properties>((value) => value instanceof Map),
  removedProperties: z.array(z.string()),
  unsaved: z.array(z.string()).readonly(),
  resumeAt: z.int().optional(),
});

const storedConversation = z
  .object({
    participants: z.object({
      conversationId: z.string(),
      userId: z.string(),
      agentId: z.string(),
      agentVersion: z.int(),
    }),
    agent: z.string(),
    environment: z.enum(['production', 'test']),
    length: z.int().min(1),
    updatedAt: z.number(),
    moments: z.array(storedMoment),
  })
  .refine(({ length, moments }) => length <= moments.length);

type StoredMoment = z.infer<typeof storedMoment>;
type HistoryChange = z.infer<typeof historyChange>;

export const conversationFormat: StoredFormat<Conversation> = {
  version: VERSION,
  read(stored) {
    const conversation = storedConversation.parse(stored);
    const moments: Moment[] = [];
    for (const moment of conversation.moments) moments.push(restore(moment, moments.at(-1)));
    return { ...conversation, moments };
  },
  write({ moments, ...rest }) {
    const lines = moments.map((moment, at) => lineOf(moment, moments[at - 1]));
    return `${pack({ format: VERSION, ...rest }).slice(0, -1)},"moments":[\n${lines.join(',\n')}\n]}\n`;
  },
};

/** The whole file is written after every change, so each moment is turned into text once. */
const lines = new WeakMap<Moment, { readonly exchanges: number; readonly line: string }>();

function lineOf(moment: Moment, previous: Moment | undefined): string {
  const exchanges = moment.recording.exchanges.length;
  const known = lines.get(moment);
  if (known?.exchanges === exchanges) return known.line;
  const line = pack(condense(moment, previous));
  lines.set(moment, { exchanges, line });
  return line;
}

function condense(
  { stimulus, recording, memory, failure }: Moment,
  previous: Moment | undefined,
): StoredMoment {
  const before = previous?.memory ?? EMPTY_MEMORY;
  const { values, ...answers } = recording;
  return {
    stimulus,
    recording: answers,
    values: values === previous?.recording.values ? undefined : values,
    failure,
    state: memory.state,
    history: changeBetween(before.history, memory.history),
    undone: changeBetween(before.undone, memory.undone),
    setProperties: new Map(
      [...memory.properties].filter(([name, each]) => before.properties.get(name) !== each),
    ),
    removedProperties: [...before.properties.keys()].filter((name) => !memory.properties.has(name)),
    unsaved: memory.unsaved,
    resumeAt: memory.resumeAt,
  };
}

function restore(stored: StoredMoment, previous: Moment | undefined): Moment {
  const before = previous?.memory ?? EMPTY_MEMORY;
  const values = stored.values ?? previous?.recording.values;
  if (!values) throw new Error('The first moment has no server values.');
  const properties = new Map([...before.properties, ...stored.setProperties]);
  for (const name of stored.removedProperties) properties.delete(name);
  const memory: Memory = {
    state: stored.state,
    history: applyChange(before.history, stored.history),
    undone: applyChange(before.undone, stored.undone),
    properties,
    unsaved: stored.unsaved,
    resumeAt: stored.resumeAt,
  };
  return {
    stimulus: stored.stimulus,
    recording: { ...stored.recording, values },
    memory,
    failure: stored.failure,
  };
}

function changeBetween(before: History | undefined, after: History | undefined): HistoryChange {
  const added: TurnMemory[] = [];
  while (after && after !== before) {
    if (before && before.length >= after.length) {
      before = before.earlier;
    } else {
      added.unshift(withoutDeferredRecords(after.turn));
      after = after.earlier;
    }
  }
  return { kept: after?.length ?? 0, added };
}

function applyChange(history: History | undefined, { kept, added }: HistoryChange): History | undefined {
  while (history && history.length > kept) history = history.earlier;
  return added.reduce<History | undefined>(withTurn, history);
}

function withoutDeferredRecords(turn: TurnMemory): TurnMemory {
  return turn.records instanceof LazyMap ? { ...turn, records: new Map(turn.records.settled()) } : turn;
}
