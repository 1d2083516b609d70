import type {
  Context,
  ContextEntry,
  History,
  Memory,
  Properties,
  Property,
  RecordValue,
  Team,
  TurnFields,
  TurnMemory,
} from '#shared/conversation/memory';
import type { Participants } from '#shared/conversation/stimulus';
import type { Stop } from '#shared/conversation/stops';
import { NO_TOOLS, type Review, type ToolPause, type TurnTools } from '#shared/conversation/tools';
import type { Source } from '#shared/problems/source';
import type { Failure, TraceEvent } from '#shared/trace/trace';
import { LazyMap } from '#shared/values/lazy-map';
import { areEqual, type Value } from '#shared/values/value';
import type { Bot, Step } from '../compile/bot';
import type { World } from '../world';
import { Tracer } from './tracer';

export interface TurnSetting {
  readonly participants: Participants;
  readonly world: World;
  /** A preview runs a part of a file, and has none. */
  readonly bot?: Bot;
  /** Evaluate even what an index shows to be pointless, so that the trace has a reason for everything. */
  readonly exhaustive?: boolean;
  readonly watchStep?: StepWatcher;
  readonly atStop?: StopHandler;
}

/** Called at each stop. It may throw an Interruption, or edit the turn, and then gives true. */
export type StopHandler = (stop: Stop, turn: Turn) => boolean;

/** Called as a workflow step begins. What it gives is called when the step has ended. */
export type StepWatcher = (step: Step) => (turn: TurnMemory, failure: Failure | undefined) => void;

/** A task's pause, and the reviewer's answer to it. */
export interface Resumption {
  readonly pause: ToolPause;
  readonly review: Review;
}

/**
 * A turn while it runs: the only way for a step to read and write memory, so that both are traced.
 * Values are immutable; to change one, write a new one.
 */
export class Turn {
  readonly participants: Participants;
  readonly world: World;
  readonly exhaustive: boolean;
  readonly watchStep: StepWatcher | undefined;
  readonly atStop: StopHandler | undefined;
  readonly tracer: Tracer;
  /** The turns before this one. Undefined in the opening turn. */
  readonly history: History | undefined;
  /** The turns that the server's undo took back. Their tool calls still count. */
  readonly undone: History | undefined;
  /** Waits here for the step that paused, which takes it away. */
  resumption: Resumption | undefined;
  team: Team | undefined;

  readonly #bot: Bot | undefined;
  readonly #time: number;
  #context: Context;
  readonly #fields: { -readonly [Key in keyof TurnFields]: TurnFields[Key] };
  readonly #records: LazyMap;
  #properties: Properties;
  readonly #unsaved: Set<string>;
  #tools: TurnTools | undefined;

  /** Begins a turn after the history of `memory`, or goes on with `paused`. */
  constructor(memory: Memory, setting: TurnSetting, paused?: TurnMemory) {
    this.participants = setting.participants;
    this.world = setting.world;
    // An edit can make a rule fire that the index had already ruled out.
    this.exhaustive = setting.exhaustive ?? setting.atStop !== undefined;
    this.atStop = setting.atStop;
    this.watchStep = setting.watchStep;
    this.tracer = new Tracer(setting.world);
    this.history = memory.history;
    this.undone = memory.undone;
    this.#bot = setting.bot;
    this.#tools = paused?.tools && { ...paused.tools, pause: undefined };
    this.team = paused?.team;
    this.#time = paused?.time ?? setting.world.time;
    this.#context = paused?.context ?? new Map();
    this.#fields = { ...paused?.fields };
    this.#records = new LazyMap();
    for (const [key, value] of paused?.records ?? []) this.#records.set(key, value);
    this.#properties = memory.properties;
    this.#unsaved = new Set(memory.unsaved);
  }

  /** The turn so far, untraced. It changes as the turn goes on. */
  get current(): TurnMemory {
    const turn = { time: this.#time, context: this.#context, fields: this.#fields, records: this.#records };
    return { ...turn, ...(this.#tools && { tools: this.#tools }), ...(this.team && { team: this.team }) };
  }

  get bot(): Bot {
    if (!this.#bot) throw new Error('This turn runs outside any bot.');
    return this.#bot;
  }

  /** What the turn's tool calls have left so far, untraced. */
  get tools(): TurnTools {
    return this.#tools ?? NO_TOOLS;
  }

  updateTools(changes: Partial<TurnTools>): void {
    this.#tools = { ...this.tools, ...changes };
  }

  /** The actions of the turn so far, in the order of emission. */
  get actions(): readonly string[] {
    return this.record('actions') ?? [];
  }

  get context(): Context {
    return this.#context;
  }

  /** All properties, untraced. */
  get properties(): Properties {
    return this.#properties;
  }

  /** Names of long-term properties that the user's memory does not have yet. */
  get unsaved(): readonly string[] {
    return [...this.#unsaved];
  }

  field<Key extends keyof TurnFields>(key: Key): TurnFields[Key] {
    this.tracer.read(key, this.#fields[key]);
    return this.#fields[key];
  }

  setField<Key extends keyof TurnFields>(key: Key, value: NonNullable<TurnFields[Key]>): void {
    this.tracer.write(key, value);
    this.#fields[key] = value;
  }

  removeField(key: keyof TurnFields): void {
    this.tracer.write(key, undefined);
    Reflect.deleteProperty(this.#fields, key);
  }

  record<Key extends string>(key: Key): RecordValue<Key> | undefined {
    const value = this.#records.get(key);
    this.tracer.read(key, value);
    return value as RecordValue<Key> | undefined;
  }

  setRecord<Key extends string>(key: Key, value: RecordValue<Key>): void {
    this.tracer.write(key, value);
    this.#records.set(key, value);
  }

  removeRecords(isUnwanted: (key: string) => boolean): void {
    for (const key of [...this.#records.keys()].filter(isUnwanted)) {
      this.tracer.write(key, undefined);
      this.#records.delete(key);
    }
  }

  /** A record that only detailed views show and that is costly to make. It is neither traced nor stored. */
  deferRecord(key: string, compute: (earlier: Value | undefined) => Value): void {
    const before = this.#records.has(key) ? this.#records.copy() : undefined;
    this.#records.defer(key, () => compute(before?.get(key)));
  }

  /** Sets the actions for later steps, for later turns and for display. */
  setActions(actions: readonly string[]): void {
    const before = this.#records.get('actions') as readonly string[] | undefined;
    this.setRecord('actions', actions);
    this.setField('actions', actions);
    if (!this.atStop) return;
    for (const name of actions) {
      if (!before?.includes(name)) this.atStop({ kind: 'action', name, source: this.tracer.source }, this);
    }
  }

  /** Sets an entry for later steps and their templates. The field `context` is the caller's to set. */
  setContext(key: string, entry: ContextEntry): void {
    this.tracer.write(`context.${key}`, entry.value);
    this.#context = new Map(this.#context).set(key, entry);
  }

  removeContext(key: string): void {
    this.tracer.write(`context.${key}`, undefined);
    this.#context = without(this.#context, key);
  }

  property(name: string): Property | undefined {
    const property = this.#properties.get(name);
    this.tracer.read(`properties.${name}`, property?.value);
    return property;
  }

  /** Sets a property and shows it in `memory.current.properties`. `source` is the instruction that did it. */
  setProperty(name: string, property: Property, source: Source): void {
    const { value, scope, visibility } = property;
    const before = this.#properties.get(name);
    this.#putProperty(name, property, source);
    this.#fields.properties = new Map(this.#fields.properties).set(name, value);

    const isUnchanged = before?.scope === scope && !before.visibility && areEqual(before.value, value);
    if (scope !== 'longTerm' || visibility) this.#unsaved.delete(name);
    else if (!isUnchanged) this.#unsaved.add(name);
    this.atStop?.({ kind: 'property', name, source }, this);
  }

  /** Changes a part of a property's value. To the server, that neither sets it in this turn nor needs saving. */
  amendProperty(name: string, value: Value, source: Source): void {
    const before = this.#properties.get(name);
    if (!before) return;
    this.#putProperty(name, { ...before, value }, source);
    if (this.#fields.properties?.has(name))
      this.#fields.properties = new Map(this.#fields.properties).set(name, value);
    this.atStop?.({ kind: 'property', name, source }, this);
  }

  removeProperty(name: string): void {
    this.tracer.write(`properties.${name}`, undefined);
    this.#properties = without(this.#properties, name);
    this.#unsaved.delete(name);
    if (this.#fields.properties) this.#fields.properties = without(this.#fields.properties, name);
  }

  note(event: TraceEvent): void {
    this.tracer.note(event);
  }

  /** Tells the author of something that the server passes over in silence. */
  warn(source: Source, message: string): void {
    this.note({ kind: 'note', level: 'warning', source, message });
  }

  #putProperty(name: string, property: Property, source: Source): void {
    const { value, scope } = property;
    this.note({ kind: 'property', source, name, value, scope, previous: this.#properties.get(name)?.value });
    this.tracer.write(`properties.${name}`, value);
    this.#properties = new Map(this.#properties).set(name, property);
  }
}

function without<T>(map: ReadonlyMap<string, T>, key: string): ReadonlyMap<string, T> {
  const rest = new Map(map);
  rest.delete(key);
  return rest;
}
