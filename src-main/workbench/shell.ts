import type { Job } from '#main/jobs/job';
import type { Cipher } from '#main/settings/secrets';
import type { MenuEntry } from '#shared/contract/app';
import type { CheckedInput, CommandName, CommandResult } from '#shared/contract/index';
import type { CommandLine } from './console/command-line';
import type { ServeApi } from './local-api';
import type { Workbench } from './workbench';

/** What the workbench needs from the program that shows its window. */
export interface Shell {
  readonly kind: 'electron' | 'browser';
  readonly version: string;
  readonly startersFolder: string;
  /** Hosts allowed on the command line. */
  readonly allow?: readonly string[];
  readonly cipher?: Cipher;
  /** Without one, the console only shows the log. */
  readonly commandLine?: CommandLine;
  /** Without it, the window cannot switch the project's REST API on. */
  readonly serveApi?: ServeApi;
  setMenus?(entries: readonly MenuEntry[]): void;
  choosePath?(request: CheckedInput<'app.choosePath'>): Promise<string | undefined>;
}

/** The code behind a group of the contract's commands. */
export type Handlers<Commands> = {
  readonly [Name in keyof Commands & CommandName]: (
    input: CheckedInput<Name>,
    workbench: Workbench,
    job: Job,
  ) => Awaitable<CommandResult<Name>>;
};

type Awaitable<T> = [T] extends [undefined] ? void | Promise<void> : T | Promise<T>;
