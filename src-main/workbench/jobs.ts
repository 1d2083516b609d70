import { UNWATCHED, watchedJob, type Job } from '#main/jobs/job';

/** The commands under way that the window follows, by the ids that it gave them. */
export class Jobs {
  readonly #running = new Map<string, AbortController>();

  constructor(private readonly tell: (job: string, step: string) => void) {}

  async run<T>(id: string | undefined, work: (job: Job) => T | Promise<T>): Promise<T> {
    if (id === undefined) return work(UNWATCHED);
    const controller = new AbortController();
    this.#running.set(id, controller);
    try {
      return await work(watchedJob(controller.signal, (step) => this.tell(id, step)));
    } finally {
      this.#running.delete(id);
    }
  }

  /** One that is over already stays as it ended. */
  cancel(id: string): void {
    this.#running.get(id)?.abort();
  }
}
