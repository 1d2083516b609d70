import { join } from 'node:path';
import { z } from 'zod';
import { readHost } from '#main/network/hosts';
import { grantsFolder } from './home';
import { SettingsFile } from './settings-file';

const schema = z.looseObject({ hosts: z.array(z.string()).default(() => []) });

/** The hosts that a project's bots may reach: those the user allowed for good, and those for this run. */
export class AllowedHosts {
  readonly #file: SettingsFile<z.infer<typeof schema>>;
  readonly #forThisRun: Set<string>;

  constructor(projectFolder: string, forThisRun: readonly string[] = []) {
    this.#file = new SettingsFile(join(grantsFolder(projectFolder), 'hosts.json'), 1, schema);
    this.#forThisRun = new Set(forThisRun.map(readHost));
  }

  get all(): string[] {
    return [...new Set([...this.#file.data.hosts, ...this.#forThisRun])];
  }

  load(): Promise<void> {
    return this.#file.load();
  }

  async allow(text: string): Promise<void> {
    const host = readHost(text);
    await this.#file.change((data) => (data.hosts = [...new Set([...data.hosts, host])]));
  }

  async forbid(text: string): Promise<void> {
    const host = readHost(text);
    this.#forThisRun.delete(host);
    await this.#file.change((data) => (data.hosts = data.hosts.filter((other) => other !== host)));
  }
}
