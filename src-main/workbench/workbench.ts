import { Drafts } from '#main/history/drafts';
import { LocalHistory } from '#main/history/local-history';
import { UNWATCHED, type Job } from '#main/jobs/job';
import { AppSettings } from '#main/settings/app-settings';
import { Queues } from '#main/storage/queue';
import type { EventMessage, Events } from '#shared/contract/index';
import type { ProjectView } from '#shared/contract/project';
import { messageOf, NO_PROJECT, Refusal } from '#shared/problems/refusal';
import { pack } from '#shared/values/pack';
import { Bench } from './bench';
import { ProjectConsole } from './console/project-console';
import { summarise, viewMoments } from './conversation-views';
import { Jobs } from './jobs';
import { LocalApi } from './local-api';
import { ProjectViewer } from './project-view';
import { RunningTurns } from './running-turns';
import type { Shell } from './shell';

/** An open project, with what only a window needs of it. */
interface Opened {
  readonly bench: Bench;
  readonly viewer: ProjectViewer;
  readonly drafts: Drafts;
  readonly history: LocalHistory;
  readonly console: ProjectConsole;
  readonly api: LocalApi;
  readonly running: RunningTurns;
}

/** The state behind one window: the open project, the user's settings, and who listens for events. */
export class Workbench {
  readonly settings = new AppSettings();
  readonly jobs = new Jobs((job, step) => this.emit('app.progress', { job, step }));
  /** What went wrong before there was a window to tell. */
  #unheard: string | undefined;
  /** A shell listens before its page has loaded, so a listener alone does not mean that anyone hears. */
  #hasPage = false;
  #opened: Opened | undefined;
  readonly #switching = new Queues();
  readonly #listeners = new Set<(message: string) => void>();

  /** Never rejects: the window opens in any case, and says what went wrong. */
  static async start(shell: Shell, folder?: string): Promise<Workbench> {
    const workbench = new Workbench(shell);
    await workbench.settings.load().catch((error: unknown) => workbench.reportTrouble(error));
    if (folder) await workbench.open(folder).catch((error: unknown) => workbench.reportTrouble(error));
    return workbench;
  }

  private constructor(readonly shell: Shell) {}

  get opened(): Opened {
    if (!this.#opened) throw new Refusal('conflict', NO_PROJECT);
    return this.#opened;
  }

  /** The open project. */
  get bench(): Bench {
    return this.opened.bench;
  }

  get projectView(): ProjectView | undefined {
    return this.#opened?.viewer.view;
  }

  /** If the folder cannot be opened, the project that was open stays so. */
  open(folder: string, job: Job = UNWATCHED): Promise<void> {
    return this.#switching.run('project', async () => {
      const onTrouble = (error: unknown): void => this.reportTrouble(error);
      const { allow, cipher } = this.shell;
      await this.#opened?.bench.conversations.flush();
      await job.step('Reading the project');
      const bench = await Bench.open(folder, { watch: true, allow, cipher, onTrouble });
      await job.step('Opening').catch(async (error: unknown) => {
        await bench.close();
        throw error;
      });
      await this.settings.noteOpened(bench.project.folder, bench.project.name).catch(onTrouble);
      await this.#switchTo(bench);
    });
  }

  close(): Promise<void> {
    return this.#switching.run('project', () => this.#switchTo(undefined));
  }

  /** The listener gets each EventMessage as packed text. */
  listen(listener: (message: string) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  emit<Name extends keyof Events>(name: Name, payload: Events[Name]): void {
    if (this.#listeners.size === 0) return;
    const message = pack({ name, payload } as EventMessage);
    for (const listener of this.#listeners) listener(message);
  }

  /** For a page that has just loaded: what went wrong before it could hear. */
  takeUnheard(): string | undefined {
    const unheard = this.#unheard;
    this.#unheard = undefined;
    this.#hasPage = true;
    return unheard;
  }

  reportTrouble(error: unknown): void {
    const message = messageOf(error);
    const isHeard = this.#hasPage && this.#listeners.size > 0;
    if (!isHeard && !this.#unheard?.includes(message))
      this.#unheard = [this.#unheard, message].filter(Boolean).join(' ');
    this.emit('app.trouble', { message, problems: error instanceof Refusal ? error.problems : [] });
  }

  async #switchTo(bench: Bench | undefined): Promise<void> {
    const previous = this.#opened;
    this.#opened = bench && this.#attachTo(bench);
    this.emit('project.changed', { project: this.projectView, changed: [] });
    if (!previous) return;
    previous.viewer.close();
    await previous.api.stop();
    await previous.console.close();
    await previous.bench.close();
    await Promise.all([previous.drafts.settle(), previous.history.settle()]);
  }

  #attachTo(bench: Bench): Opened {
    const emit: Workbench['emit'] = (name, payload) => {
      if (this.#opened?.bench === bench) this.emit(name, payload);
    };
    bench.network.onDidLog((entry) => emit('network.logged', entry));
    bench.discussions.onDidChange((discussion) => emit('discussions.changed', discussion));
    bench.conversations.onDidChange((conversation, kept) =>
      emit('chat.changed', {
        summary: summarise(conversation),
        kept,
        added: viewMoments(conversation, kept),
      }),
    );
    const onTrouble = (error: unknown): void => this.reportTrouble(error);
    return {
      bench,
      viewer: new ProjectViewer(bench.project, emit, onTrouble),
      api: new LocalApi(bench, this.shell.serveApi),
      running: new RunningTurns(
        () => bench.guardrails(),
        (turns) => emit('chat.running', turns),
      ),
      drafts: new Drafts(bench.project.folder, onTrouble),
      history: new LocalHistory(bench.project, onTrouble),
      console: new ProjectConsole(bench, this.shell.commandLine, (update) => emit('console.added', update)),
    };
  }
}
