import { randomUUID } from 'node:crypto';
import type { StepWatcher } from '#main/engine/turn/turn';
import { Queues } from '#main/storage/queue';
import { WriteBehind } from '#main/storage/write-behind';
import type { Context } from '#shared/conversation/memory';
import type { Participants, Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import { momentAt, userOf, type Conversation, type Environment, type Moment } from './conversation';
import { ConversationStore } from './conversation-store';
import { play, type Player, type Surroundings } from './play';
import { asItWasSent } from './redact';
import { isOutdated, replayFrom, type Replaying } from './replay-all';
import { travel } from './time-travel';
import { ToolCache } from './tool-cache';
import { Users } from './users';

export interface Opening extends Omit<Participants, 'conversationId' | 'userId'> {
  readonly agent: string;
  /** Without one, the user is new and anonymous. */
  readonly userId?: string;
  readonly environment?: Environment;
  readonly context?: Context;
}

/** Hears that a conversation now differs from its moment `kept` on. */
export type ConversationListener = (conversation: Conversation, kept: number) => void;

/** A project's conversations. Whatever is done to one of them happens in the order asked, and is then stored. */
export class Conversations {
  readonly users: Users;
  readonly #store: ConversationStore;
  readonly #writes: WriteBehind;
  readonly #queues = new Queues();
  readonly #background = new Set<Promise<unknown>>();
  readonly #listeners = new Set<ConversationListener>();
  readonly #toolCache = new ToolCache();
  #patience = new AbortController();

  constructor(
    projectFolder: string,
    private readonly surroundings: Surroundings,
    private readonly onTrouble: (error: unknown) => void,
  ) {
    this.#writes = new WriteBehind(onTrouble);
    this.#store = new ConversationStore(projectFolder, this.#writes, onTrouble);
    this.users = new Users(projectFolder, this.#writes, onTrouble);
  }

  onDidChange(listener: ConversationListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async get(id: string): Promise<Conversation> {
    const conversation = await this.#store.get(id);
    // Work that is under way has looked already, and must not have the conversation change under it.
    if (!this.#queues.isBusy(id) && this.#store.isBehind(conversation)) await this.#inOrder(id, () => null);
    conversation.agent = this.surroundings.agentOf(conversation);
    return conversation;
  }

  /** For reading only. */
  async peek(id: string): Promise<Conversation> {
    const conversation = await this.#store.peek(id);
    return { ...conversation, agent: this.surroundings.agentOf(conversation) };
  }

  /** The most recently used first. */
  latestIds(limit: number): Promise<string[]> {
    return this.#store.latest(limit);
  }

  /** The most recently used first. One that cannot be read is reported and left out. */
  async latest(limit: number): Promise<Conversation[]> {
    const found = (await this.#store.latest(limit)).map((id) =>
      this.get(id).catch((error: unknown) => {
        if (!(error instanceof Refusal && error.reason === 'missing')) this.onTrouble(error);
        return undefined;
      }),
    );
    return (await Promise.all(found)).filter((conversation) => conversation !== undefined);
  }

  async start(
    { agent, environment = 'production', context = new Map(), ...who }: Opening,
    player: Player = play,
  ): Promise<Conversation> {
    const userId = who.userId ?? `anonymous-${randomUUID().replaceAll('-', '')}`;
    const participants = { ...who, userId, conversationId: randomUUID() };
    const conversation = { participants, agent, environment, moments: [], length: 0, updatedAt: 0 };
    await this.#play(conversation, 0, { kind: 'start', context }, player);
    return conversation;
  }

  /** Lets something happen. What was undone can then no longer be redone. */
  apply(id: string, stimulus: Stimulus, watchStep?: StepWatcher, player: Player = play): Promise<Moment> {
    return this.#inOrder(id, (conversation) =>
      this.#play(conversation, conversation.length, stimulus, player, watchStep),
    );
  }

  /** Time travel by so many moments, back if negative. The opening turn stays. */
  move(id: string, distance: number): Promise<void> {
    return this.#inOrder(id, (conversation) => this.#jump(conversation, conversation.length + distance));
  }

  /** Time travel to the end of the first `length` moments. */
  jump(id: string, length: number): Promise<void> {
    return this.#inOrder(id, (conversation) => this.#jump(conversation, length));
  }

  /** Takes the last moment back and lets it happen afresh. */
  retry(id: string, player: Player = play): Promise<Moment> {
    return this.#inOrder(id, async (conversation) => {
      const position = conversation.length - 1;
      const stimulus = asItWasSent(momentAt(conversation, position));
      const before = { ...conversation, length: position };
      await travel(conversation, before, this.users);
      return this.#play(conversation, position, stimulus, player).catch(async (error: unknown) => {
        await travel(before, conversation, this.users);
        throw error;
      });
    });
  }

  /** Plays the conversation again on today's bot, from its recordings. */
  replay(id: string, replaying: Replaying): Promise<void> {
    return this.#inOrder(id, (conversation) => this.#replay(conversation, replaying));
  }

  /** Replays it if the bot has changed since it began. */
  catchUp(id: string, replaying: Replaying): Promise<void> {
    return this.#inOrder(id, async (conversation) => {
      if (isOutdated(conversation, this.surroundings)) await this.#replay(conversation, replaying);
    });
  }

  /** Takes the present replies as the ones to compare later replays with. */
  acceptChanges(id: string): Promise<void> {
    return this.#inOrder(id, (conversation) => {
      const { moments } = conversation;
      for (const [at, { earlierReply, ...moment }] of moments.entries()) moments[at] = moment;
      this.#changed(conversation, 0);
    });
  }

  /** A new conversation that shares the first `length` moments. Nothing runs. */
  fork(id: string, length: number): Promise<Conversation> {
    return this.#inOrder(id, (source) => {
      momentAt(source, length - 1);
      const name = source.name === undefined ? undefined : `${source.name} (fork)`;
      return this.adopt({ ...source, name, forkOf: id, moments: source.moments.slice(0, length), length });
    });
  }

  /** Keeps a conversation from elsewhere under a new id. */
  adopt(other: Conversation): Conversation {
    const conversation = { ...other, participants: { ...other.participants, conversationId: randomUUID() } };
    this.#changed(conversation, 0);
    return conversation;
  }

  async rename(id: string, name: string | undefined): Promise<void> {
    const conversation = await this.get(id);
    conversation.name = name;
    this.#changed(conversation, conversation.length);
  }

  delete(id: string): Promise<void> {
    return this.#queues.run(id, () => {
      this.#toolCache.forget(id);
      return this.#store.delete(id);
    });
  }

  /** Puts on disk what has happened so far. */
  flush(): Promise<void> {
    return this.#writes.flush();
  }

  /**
   * Resolves once running turns, and the requests that they did not wait for, are over and on disk.
   * A turn that is paused in the debugger is aborted.
   */
  async settle(): Promise<void> {
    this.#patience.abort();
    await this.#queues.idle();
    this.#patience = new AbortController();
    await Promise.all(this.#background);
    await this.flush();
  }

  #inOrder<T>(id: string, work: (conversation: Conversation) => T | Promise<T>): Promise<T> {
    return this.#queues.run(id, async () => {
      await this.#writes.keepUp();
      const conversation = await this.#store.get(id);
      const isBehind = this.#store.isBehind(conversation);
      if (isBehind) await this.#store.reload(conversation);
      conversation.agent = this.surroundings.agentOf(conversation);
      if (isBehind) for (const listener of this.#listeners) listener(conversation, 0);
      return work(conversation);
    });
  }

  /** The conversation stays as it is until the moment is whole, because a player may pause or give up. */
  async #play(
    conversation: Conversation,
    position: number,
    stimulus: Stimulus,
    player: Player,
    watchStep?: StepWatcher,
  ): Promise<Moment> {
    const detached: Promise<unknown>[] = [];
    const before = { ...conversation, length: position };
    const moment = await player(before, stimulus, {
      surroundings: this.surroundings,
      user: await this.users.get(userOf(before, stimulus)),
      detach: (work) => void detached.push(work.catch(this.onTrouble)),
      borrowResult: (key) => this.#toolCache.find(key, conversation.participants.conversationId),
      watchStep,
      signal: this.#patience.signal,
    });
    conversation.length = position + 1;
    conversation.moments.splice(position, Infinity, moment);
    this.#changed(conversation, position);

    if (detached.length > 0) {
      // Late replies belong in the recording, unless the conversation has been deleted or put away meanwhile.
      const late = Promise.all(detached).then(() => {
        this.#background.delete(late);
        if (this.#store.holds(conversation))
          this.#changed(conversation, Math.min(position, conversation.length));
      });
      this.#background.add(late);
    }
    return moment;
  }

  async #jump(conversation: Conversation, length: number): Promise<void> {
    const from = conversation.length;
    if (length < 1 || length > conversation.moments.length)
      throw new Refusal('conflict', `There is nothing to ${length < from ? 'undo' : 'redo'}.`);
    await travel(conversation, { ...conversation, length }, this.users);
    conversation.length = length;
    this.#changed(conversation, Math.min(from, length));
  }

  async #replay(conversation: Conversation, replaying: Replaying): Promise<void> {
    const moments = await replayFrom(conversation, replaying, this.surroundings);
    await travel(conversation, { ...conversation, moments }, this.users);
    for (const [position, moment] of moments.entries()) conversation.moments[position] = moment;
    this.#changed(conversation, Math.min(replaying.from ?? 0, conversation.length));
  }

  #changed(conversation: Conversation, kept: number): void {
    this.#toolCache.follow(conversation);
    conversation.updatedAt = Date.now();
    this.#store.save(conversation);
    for (const listener of this.#listeners) listener(conversation, kept);
  }
}
