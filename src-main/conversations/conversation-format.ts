// A conversation on disk. Each moment holds only what it changed, so the file grows in step with the chat.
import { z } from 'zod';
import type { Fact, FactChange, Remembered, SecretName } from '#main/engine/world';
import type { StoredFormat } from '#main/storage/stored-file';
import type { HttpExchange } from '#shared/conversation/http';
import {
  EMPTY_MEMORY,
  withoutDeferredRecords,
  withTurn,
  type History,
  type Memory,
  type Properties,
  type TurnMemory,
} from '#shared/conversation/memory';
import type { RecordedEdit } from '#shared/conversation/stops';
import { pack } from '#shared/values/pack';
import type { Conversation, Moment } from './conversation';
import type { Recording, ServerValues } from './recording';

/** Format 1 lacks `waits`, `borrowed`, `activity`, `facts` and `factChanges`, and its turns have no `tools` or `team`. */
const VERSION = 2;

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
const historyChange = z.object({
  kept: z.int().min(0),
  added: z.array(z.custom<TurnMemory>((turn) => (turn as TurnMemory).records instanceof Map)),
});

const context = z.map(z.string(), z.looseObject({}));
const stimulusShape = z.union([
  z.object({ kind: z.literal('say'), input: z.string(), context }),
  z.object({ kind: z.enum(['start', 'rerun']), context }),
  z.object({ kind: z.enum(['resume', 'undo', 'redo', 'set-state']) }),
  z.object({ kind: z.literal('set-property'), name: z.string() }),
  z.object({ kind: z.literal('set-user'), userId: z.string() }),
  z.object({ kind: z.literal('set-context'), next: context }),
]);
const storedStimulus = z.custom<Moment['stimulus']>((value) => stimulusShape.safeParse(value).success);

const listOf = <Item>(): z.ZodType<Item[]> => z.array(z.custom<Item>(isObject)).default(() => []);
const storedRecording = z.object({
  time: z.number(),
  seed: z.number(),
  ids: z.object({ conversationId: z.string(), userId: z.string() }).optional(),
  edits: listOf<RecordedEdit>().readonly(),
  exchanges: listOf<HttpExchange>(),
  spare: listOf<HttpExchange>(),
  recalled: listOf<Remembered>(),
  remembered: listOf<Remembered>(),
  facts: listOf<Fact>(),
  factChanges: listOf<FactChange>(),
  secrets: listOf<SecretName>(),
  slowMatches: z.array(z.int()),
  waits: z.array(z.number()).default(() => []),
  borrowed: listOf<Recording['borrowed'][number]>(),
});

const storedMoment = z.object({
  stimulus: storedStimulus,
  recording: storedRecording,
  /** Absent while they are those of the moment before. */
  values: z.custom<ServerValues>(isObject).optional(),
  failure: z.custom<Moment['failure']>(isObject).optional(),
  activity: z.custom<Moment['activity']>(isObject).optional(),
  skipped: z.string().optional(),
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
    name: z.string().optional(),
    forkOf: z.string().optional(),
    length: z.int().min(1),
    updatedAt: z.number(),
    moments: z.array(storedMoment),
  })
  .refine(({ length, moments }) => length <= moments.length);

type StoredMoment = z.infer<typeof storedMoment>;
type HistoryChange = z.infer<typeof historyChange>;

export const conversationFormat: StoredFormat<Conversation> & { write(data: Conversation): Uint8Array } = {
  version: VERSION,
  read(stored) {
    const conversation = storedConversation.parse(stored);
    const moments: Moment[] = [];
    const { conversationId, userId } = conversation.participants;
    for (const moment of conversation.moments)
      moments.push(restore(moment, moments.at(-1), { conversationId, userId }));
    return { ...conversation, moments };
  },
  write({ moments, ...rest }) {
    const head = Buffer.from(`${pack({ format: VERSION, ...rest }).slice(0, -1)},"moments":[\n`);
    const lines = moments.map((moment, at) => lineOf(moment, moments[at - 1]));
    return Buffer.concat([head, ...lines, Buffer.from('\n]}\n')]);
  },
};

/** The whole file is written after every change, so each moment is turned into bytes once. */
const lines = new WeakMap<Moment, { readonly exchanges: number; readonly line: Uint8Array }>();

function lineOf(moment: Moment, previous: Moment | undefined): Uint8Array {
  const exchanges = moment.recording.exchanges.length;
  const known = lines.get(moment);
  if (known?.exchanges === exchanges) return known.line;
  const line = Buffer.from((previous ? ',\n' : '') + pack(condense(moment, previous)));
  lines.set(moment, { exchanges, line });
  return line;
}

function condense(
  { stimulus, recording, memory, failure, activity, skipped }: Moment,
  previous: Moment | undefined,
): StoredMoment {
  const before = previous?.memory ?? EMPTY_MEMORY;
  const { values, ...answers } = recording;
  return {
    stimulus,
    recording: answers,
    values: values === previous?.recording.values ? undefined : values,
    failure,
    activity,
    skipped,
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

function restore(stored: StoredMoment, previous: Moment | undefined, ids: Recording['ids']): Moment {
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
    recording: { ...stored.recording, ids: stored.recording.ids ?? ids, values },
    memory,
    failure: stored.failure,
    activity: stored.activity,
    skipped: stored.skipped,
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
