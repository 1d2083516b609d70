import { Queues } from '#main/storage/queue';
import type { ServingView } from '#shared/contract/serving';
import { Refusal } from '#shared/problems/refusal';
import type { Bench } from './bench';

interface Server {
  readonly url: string;
  readonly close: () => Promise<void>;
}

export type ServeApi = (
  bench: Bench,
  options: { port: number; origins: readonly string[] },
) => Promise<Server>;

/** The REST API of the open project. It shares the window's bench, and so its conversations. */
export class LocalApi {
  #server: Server | undefined;
  readonly #switching = new Queues();

  constructor(
    private readonly bench: Bench,
    private readonly serve: ServeApi | undefined,
  ) {}

  async view(): Promise<ServingView | undefined> {
    if (!this.#server) return undefined;
    const { url } = this.#server;
    const { project } = this.bench;
    const agents = project
      .agents()
      .map(({ file, title }) => ({ file, title, id: project.lock.identity(file).id }));
    // An id that a client has been given must be the same at the next start.
    await project.lock.save();
    return { url, agents };
  }

  start(port: number, origin?: string): Promise<void> {
    return this.#switching.run('api', async () => {
      if (!this.serve) throw new Refusal('failed', 'This window cannot serve the API. Run "botbench serve".');
      this.#server ??= await this.serve(this.bench, { port, origins: origin ? [readOrigin(origin)] : [] });
    });
  }

  stop(): Promise<void> {
    return this.#switching.run('api', async () => {
      const server = this.#server;
      this.#server = undefined;
      await server?.close();
    });
  }
}

function readOrigin(text: string): string {
  const origin = /^https?:\/\/[\w.[\]:-]+(?=\/|$)/i.exec(text.trim())?.[0];
  if (origin) return origin.toLowerCase();
  throw new Refusal('invalid', `"${text}" is no origin. Write it like http://localhost:3000.`);
}
