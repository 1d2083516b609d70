import type { Player } from '#main/conversations/play';
import type { RunningTurn } from '#shared/contract/chat';
import type { Guardrails, ReachedLimit } from '#shared/conversation/guardrails';
import { Refusal } from '#shared/problems/refusal';

/** A turn that is over sooner is never announced, and a reply that streams is announced this often. */
const ANNOUNCE_MS = 80;

interface Running {
  view: RunningTurn;
  readonly stop: AbortController;
  decide?: (goesOn: boolean) => void;
}

/** The window's turns while they run: what the model has said so far, a way to stop, and the pause at a limit. */
export class RunningTurns {
  readonly #turns = new Map<string, Running>();
  #timer: NodeJS.Timeout | undefined;
  #wasAnnounced = false;

  constructor(
    private readonly limits: () => Promise<Guardrails>,
    private readonly onDidChange: (turns: readonly RunningTurn[]) => void,
  ) {}

  get all(): RunningTurn[] {
    return [...this.#turns.values()].map(({ view }) => view);
  }

  watch(player: Player): Player {
    return async (conversation, stimulus, stage) => {
      const id = conversation.participants.conversationId;
      const running: Running = { view: { id, stimulus, reply: '' }, stop: new AbortController() };
      this.#turns.set(id, running);
      this.#update(running, {});
      try {
        return await player(conversation, stimulus, {
          ...stage,
          stop: running.stop.signal,
          watchReply: (reply) => this.#update(running, { reply }),
          guard: { limits: this.limits, mayContinue: (limit) => this.#ask(running, limit, stage.signal) },
        });
      } finally {
        this.#turns.delete(id);
        this.#announce();
      }
    };
  }

  /** Nothing happens if the turn has ended meanwhile. */
  stop(id: string): void {
    const running = this.#turns.get(id);
    running?.stop.abort();
    running?.decide?.(false);
  }

  continue(id: string): void {
    const decide = this.#turns.get(id)?.decide;
    if (!decide) throw new Refusal('conflict', 'No turn of this conversation waits at a limit.');
    decide(true);
  }

  #ask(running: Running, limit: ReachedLimit, impatience: AbortSignal | undefined): Promise<boolean> {
    if (impatience?.aborted || running.stop.signal.aborted) return Promise.resolve(false);
    return new Promise((resolve) => {
      const giveUp = (): void => running.decide?.(false);
      impatience?.addEventListener('abort', giveUp);
      running.decide = (goesOn) => {
        impatience?.removeEventListener('abort', giveUp);
        running.decide = undefined;
        this.#update(running, { limit: undefined });
        resolve(goesOn);
      };
      this.#update(running, { limit });
    });
  }

  #update(running: Running, change: Partial<RunningTurn>): void {
    running.view = { ...running.view, ...change };
    this.#timer ??= setTimeout(() => this.#announce(), ANNOUNCE_MS);
  }

  #announce(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { all } = this;
    if (all.length > 0 || this.#wasAnnounced) this.onDidChange(all);
    this.#wasAnnounced = all.length > 0;
  }
}
