import { basename } from 'node:path';
import { FSWatcher } from 'chokidar';
import { codeOf } from './disk';
import { isSkippedName } from './paths';

/** How long the disk must be quiet: longer than the gaps within one save. */
const SETTLE_MS = 50;
/** A file that is written without pause must not hold back news of the others. */
const LONGEST_WAIT_MS = 1000;
const POLL_MS = 500;

const OUT_OF_WATCHES = ['ENOSPC', 'EMFILE', 'ENFILE'];

/**
 * Only the raw events of folders, which tell of their files too. Chokidar would also look at every file of a folder
 * after each event, and give each a watch of its own.
 */
class FolderEvents extends FSWatcher {
  override _readdirp(): undefined {
    return undefined;
  }
}

/**
 * Says when some folders are worth another look.
 *
 * It does not say what changed. Chokidar drops an event that closely follows another, and editors save in
 * many ways, so comparing the folder with what is known is the only account that is always right.
 */
export class Watcher {
  readonly #look: () => void;
  #watcher: FSWatcher | undefined;
  #watched = '';
  #starting: Promise<void> = Promise.resolve();
  #settling: NodeJS.Timeout | undefined;
  #waitingSince: number | undefined;
  #polling: NodeJS.Timeout | undefined;
  #isOutOfWatches = false;
  #isClosed = false;

  constructor(look: () => void) {
    this.#look = look;
  }

  /** Watches just these folders, anew if one has been replaced. Resolves once changes are noticed. */
  follow(folders: ReadonlyMap<string, string>): Promise<void> {
    const watched = JSON.stringify([...folders]);
    if (watched !== this.#watched) {
      this.#watched = watched;
      this.#starting = this.#starting.then(() => this.#start([...folders.keys()]));
    }
    return this.#starting;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#starting;
    await this.#stop();
    clearTimeout(this.#settling);
  }

  async #start(folders: string[]): Promise<void> {
    await this.#stop();
    if (this.#isClosed) return;
    // With the project's folder gone there is nothing to watch, but it may come back.
    if (folders.length > 0 && !this.#isOutOfWatches) await this.#watch(folders);
    if (folders.length === 0 || this.#isOutOfWatches) {
      await this.#stop();
      this.#polling = setInterval(this.#look, POLL_MS);
    }
    // Whatever happened while nothing was watching.
    this.#stir();
  }

  #watch(folders: string[]): Promise<void> {
    const watcher = new FolderEvents({ ignoreInitial: true, followSymlinks: false, depth: 0 }).add(folders);
    this.#watcher = watcher;
    watcher.on('raw', (_event, path: string | null) => {
      if (!path || !isSkippedName(basename(path))) this.#stir();
    });
    return new Promise((resolve) => {
      watcher.on('ready', resolve).on('error', (error) => {
        if (OUT_OF_WATCHES.includes(codeOf(error) ?? '')) this.#isOutOfWatches = true;
        resolve();
      });
    });
  }

  async #stop(): Promise<void> {
    clearInterval(this.#polling);
    await this.#watcher?.close();
    this.#watcher = undefined;
  }

  #stir(): void {
    this.#waitingSince ??= performance.now();
    if (performance.now() - this.#waitingSince > LONGEST_WAIT_MS) return;
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => {
      this.#waitingSince = undefined;
      this.#look();
    }, SETTLE_MS);
  }
}
