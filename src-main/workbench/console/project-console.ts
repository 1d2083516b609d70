import type { Moment } from '#main/conversations/conversation';
import type { ConsoleEntry, ConsoleUpdate, LogLine } from '#shared/contract/console';
import { messageOf, Refusal } from '#shared/problems/refusal';
import type { Bench } from '../bench';
import { readArguments, startCommand, type CommandLine, type RunningCommand } from './command-line';
import { logMoment, logReload } from './engine-log';

const MOST_KEPT = 5000;
/** A command that does not heed its interruption must not keep the project from closing. */
const PATIENCE_MS = 2000;
const WRONG_CALL = 2;

/** The engine's log and the commands run on a project. It goes on while no window looks. */
export class ProjectConsole {
  #entries: ConsoleEntry[] = [];
  #unsent: ConsoleEntry[] = [];
  #total = 0;
  #running: RunningCommand | undefined;
  readonly #folder: string;

  constructor(
    { project, conversations }: Bench,
    private readonly commandLine: CommandLine | undefined,
    private readonly onUpdate: (update: ConsoleUpdate) => void,
  ) {
    this.#folder = project.folder;
    project.onDidChange((changed) => this.#log(logReload(project, changed)));

    // Redo and late replies announce a moment again.
    const logged = new WeakSet<Moment>();
    conversations.onDidChange((conversation) => {
      const moment = conversation.moments[conversation.length - 1];
      if (!moment?.run || logged.has(moment)) return;
      logged.add(moment);
      this.#log(logMoment(project, conversation, conversation.length - 1));
    });
  }

  view(): ConsoleUpdate {
    return { entries: this.#entries.slice(-MOST_KEPT), total: this.#total, running: this.#running?.name };
  }

  enter(line: string): void {
    this.#add({ kind: this.#running ? 'input' : 'command', text: line });
    if (this.#running) return this.#running.send(line);
    try {
      this.#start(line);
    } catch (error) {
      this.#add({ kind: 'output', text: `${messageOf(error)}\n` });
      this.#add({ kind: 'exit', status: WRONG_CALL });
    }
  }

  interrupt(): void {
    this.#running?.interrupt();
  }

  clear(): void {
    this.#entries = [];
  }

  async close(): Promise<void> {
    this.interrupt();
    await Promise.race([
      this.#running?.status,
      new Promise((resolve) => setTimeout(resolve, PATIENCE_MS).unref()),
    ]);
  }

  #start(line: string): void {
    if (!this.commandLine) throw new Refusal('invalid', 'This window runs no commands. Use a terminal.');
    const args = readArguments(line, this.commandLine.names);
    this.#running = startCommand(this.commandLine, args, this.#folder, (text) =>
      this.#add({ kind: 'output', text }),
    );
    void this.#running.status.then((status) => {
      this.#running = undefined;
      this.#add({ kind: 'exit', status });
    });
  }

  #log(lines: readonly LogLine[]): void {
    for (const line of lines) this.#add({ kind: 'log', time: Date.now(), ...line });
  }

  #add(entry: ConsoleEntry): void {
    this.#total++;
    if (this.#entries.push(entry) > 2 * MOST_KEPT) this.#entries = this.#entries.slice(-MOST_KEPT);
    if (this.#unsent.push(entry) > 1) return;
    setImmediate(() => {
      const entries = this.#unsent.splice(0).slice(-MOST_KEPT);
      this.onUpdate({ entries, total: this.#total, running: this.#running?.name });
    });
  }
}
