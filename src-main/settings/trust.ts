import { join } from 'node:path';
import { z } from 'zod';
import { grantsFolder } from './home';
import { SettingsFile } from './settings-file';

const schema = z.looseObject({ isTrusted: z.boolean().default(false) });

/** Whether the functions in a project's tools/ may run. */
export class Trust {
  readonly #file: SettingsFile<z.infer<typeof schema>>;

  constructor(
    projectFolder: string,
    private forThisRun = false,
  ) {
    this.#file = new SettingsFile(join(grantsFolder(projectFolder), 'trust.json'), 1, schema);
  }

  /** Asks the disk each time, so that `botbench trust --revoke` reaches a running server. */
  async isGiven(): Promise<boolean> {
    if (this.forThisRun) return true;
    await this.#file.load();
    return this.#file.data.isTrusted;
  }

  async set(isTrusted: boolean): Promise<void> {
    this.forThisRun &&= isTrusted;
    await this.#file.change((data) => (data.isTrusted = isTrusted));
  }
}
