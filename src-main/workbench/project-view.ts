import { checkInSteps } from '#main/checks/check';
import { letOthersIn } from '#main/jobs/job';
import type { Project } from '#main/project/project';
import type { Events } from '#shared/contract/index';
import type { ProjectView } from '#shared/contract/project';
import { isError, type Problem } from '#shared/problems/problem';

type Emit = <Name extends keyof Events>(name: Name, payload: Events[Name]) => void;

/** After a save, checks that end sooner than this would only make the status bar flicker. */
const NOTICEABLE_MS = 250;

/**
 * What the window shows of a project. It tells of each change at once, and again when the checks have run: they
 * take longer than replaying the open conversation does, and that is what the author is waiting for.
 */
export class ProjectViewer {
  #problems: readonly Problem[];
  #checking: ProjectView['checking'] = 'running';
  #run = new AbortController();

  constructor(
    private readonly project: Project,
    private readonly emit: Emit,
    private readonly onTrouble: (error: unknown) => void,
  ) {
    this.#problems = this.#errorsIn(project.files());
    project.onDidChange((changed) => {
      // Those of a changed file point into text that is gone.
      const standing = this.#problems.filter(({ file }) => !changed.includes(file));
      this.#problems = [...standing, ...this.#errorsIn(changed)];
      this.#restart();
      this.#tell(changed);
    });
    this.#restart();
  }

  get view(): ProjectView {
    const { project } = this;
    const { folder, name, loadedAt, usualAgent } = project;
    const findings = { problems: this.#problems, checking: this.#checking };
    return {
      folder,
      name,
      loadedAt,
      usualAgent,
      files: project.files(),
      agents: project.agents(),
      ...findings,
    };
  }

  stopChecking(): void {
    if (this.#run.signal.aborted) return this.#tell([]);
    this.#run.abort();
    this.#show('stopped');
  }

  checkAgain(): void {
    this.#restart();
    this.#show('running');
  }

  close(): void {
    this.#run.abort();
  }

  #restart(): void {
    this.#run.abort();
    const run = (this.#run = new AbortController());
    if (this.#checking === 'stopped') this.#checking = 'running';
    this.#check(run).catch((error: unknown) => {
      this.stopChecking();
      this.onTrouble(error);
    });
  }

  /** Each family keeps what it found, so a run that is cut short is not wasted on the next. */
  async #check(run: AbortController): Promise<void> {
    const start = performance.now();
    await letOthersIn();
    const steps = checkInSteps(this.project);
    while (!run.signal.aborted) {
      const step = steps.next();
      if (step.done) {
        run.abort();
        this.#problems = step.value;
        return this.#show(undefined);
      }
      if (!this.#checking && performance.now() - start > NOTICEABLE_MS) this.#show('running');
      if (this.#checking) this.emit('checks.progress', step.value);
      await letOthersIn();
    }
  }

  #errorsIn(files: readonly string[]): Problem[] {
    return files.flatMap((file) => this.project.faults(file).filter(isError));
  }

  #show(checking: ProjectView['checking']): void {
    this.#checking = checking;
    this.#tell([]);
  }

  #tell(changed: readonly string[]): void {
    this.emit('project.changed', { project: this.view, changed });
  }
}
