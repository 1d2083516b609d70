import { randomUUID } from 'node:crypto';
import { longTermVisibility } from '#main/engine/turn/scopes';
import type { StepWatcher } from '#main/engine/turn/turn';
import { Queues } from '#main/storage/queue';
import { WriteBehind } from '#main/storage/write-behind';
import type { Context } from '#shared/conversation/memory';
import type { Participants, Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import type { Conversation, Environment, Moment } from './conversation';
import { ConversationStore } from './conversation-store';
import { momentAt, play, type Surroundings } from './play';
import { asItWasSent } from './redact';
import { travel } from './time-travel';
import { Users, type UserMemory } from './user-memory';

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

  constructor(
    projectFolder: string,
    private readonly surroundings: Surroundings,
    private readonly onTrouble: (error: unknown) => void,
  ) {
    this.#writes = new WriteBehind(onTrouble);
    this.#store = new ConversationStore(projectFolder, this.#writes);
    this.users = new Users(projectFolder, this.#writes);
  }

  onDidChange(listener: ConversationListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  get(id: string): Promise<Conversation> {
    return this.#store.get(id);
  }

  /** The most recently used first. One that cannot be read is reported and left out. */
  async latest(limit: number): Promise<Conversation[]> {
    const found = (await this.#store.latest(limit)).map((id) =>
      this.get(id).catch((error: unknown) => void this.onTrouble(error)),
    );
    return (await Promise.all(found)).filter((conversation) => conversation !== undefined);
  }

  async start({
    agent,
    environment = 'production',
    context = new Map(),
    ...who
  }: Opening): Promise<Conversation> {
    const userId = who.userId ?? `anonymous-${randomUUID().replaceAll('-', '')}`;
    const participants = { ...who, userId, conversationId: randomUUID() };
    const conversation = { participants, agent, environment, moments: [], length: 0, updatedAt: 0 };
    await this.#play(conversation, { kind: 'start', context }, await this.users.get(userId));
    return conversation;
  }

  /** Lets something happen. What was undone can then no longer be redone. */
  apply(id: string, stimulus: Stimulus, watchStep?: StepWatcher): Promise<Moment> {
    return this.#inOrder(id, (conversation, user) => this.#play(conversation, stimulus, user, watchStep));
  }

  /** Time travel by so many moments, back if negative. The opening turn stays. */
  move(id: string, distance: number): Promise<void> {
    return this.#inOrder(id, (conversation, user) => {
      const [from, to] = [conversation.length, conversation.length + distance];
      if (to < 1 || to > conversation.moments.length) {
        throw new Refusal('conflict', `There is nothing to ${distance < 0 ? 'undo' : 'redo'}.`);
      }
      this.#travel(conversation, to, user);
      this.#changed(conversation, Math.min(from, to));
    });
  }

  /** Takes the last moment back and lets it happen afresh. */
  retry(id: string): Promise<Moment> {
    return this.#inOrder(id, (conversation, user) => {
      const stimulus = asItWasSent(momentAt(conversation, conversation.length - 1));
      this.#travel(conversation, conversation.length - 1, user);
      return this.#play(conversation, stimulus, user);
    });
  }

  delete(id: string): Promise<void> {
    return this.#queues.run(id, () => this.#store.delete(id));
  }

  /** Puts on disk what has happened so far. */
  flush(): Promise<void> {
    return this.#writes.flush();
  }

  /** Resolves once running turns, and the requests that they did not wait for, are over and on disk. */
  async settle(): Promise<void> {
    await this.#queues.idle();
    await Promise.all(this.#background);
    await this.flush();
  }

  #inOrder<T>(
    id: string,
    work: (conversation: Conversation, user: UserMemory) => T | Promise<T>,
  ): Promise<T> {
    return this.#queues.run(id, async () => {
      const conversation = await this.get(id);
      return work(conversation, await this.users.get(conversation.participants.userId));
    });
  }

  async #play(
    conversation: Conversation,
    stimulus: Stimulus,
    user: UserMemory,
    watchStep?: StepWatcher,
  ): Promise<Moment> {
    const detached: Promise<unknown>[] = [];
    const detach = (work: Promise<unknown>): void => void detached.push(work.catch(this.onTrouble));
    const moment = await play(conversation, stimulus, {
      surroundings: this.surroundings,
      user,
      detach,
      watchStep,
    });
    const position = conversation.length++;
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

  #travel(conversation: Conversation, length: number, user: UserMemory): void {
    travel(conversation, length, user, longTermVisibility(this.surroundings.bot(conversation)));
  }

  #changed(conversation: Conversation, kept: number): void {
    conversation.updatedAt = Date.now();
    this.#store.save(conversation);
    for (const listener of this.#listeners) listener(conversation, kept);
  }
}
