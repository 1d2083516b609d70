import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { RecentProject } from '#shared/contract/app';
import { homeFolder } from './home';
import { SettingsFile } from './settings-file';

const MOST_RECENT = 12;

const schema = z.looseObject({
  recent: z.array(z.object({ folder: z.string(), name: z.string(), openedAt: z.number() })).default(() => []),
  preferences: z.record(z.string(), z.unknown()).default(() => ({})),
});

/** Recent projects, and whatever the window wants to remember. */
export class AppSettings {
  readonly #file = new SettingsFile(join(homeFolder(), 'settings.json'), 1, schema);

  get recent(): RecentProject[] {
    return this.#file.data.recent.map((entry) => ({ ...entry, exists: existsSync(entry.folder) }));
  }

  get preferences(): Readonly<Record<string, unknown>> {
    return this.#file.data.preferences;
  }

  load(): Promise<void> {
    return this.#file.load();
  }

  setPreference(key: string, value: unknown): Promise<void> {
    return this.#file.change((data) => (data.preferences = { ...data.preferences, [key]: value }));
  }

  noteOpened(folder: string, name: string): Promise<void> {
    return this.#file.change((data) => {
      const others = data.recent.filter((entry) => entry.folder !== folder);
      data.recent = [{ folder, name, openedAt: Date.now() }, ...others].slice(0, MOST_RECENT);
    });
  }

  forget(folder: string): Promise<void> {
    return this.#file.change(
      (data) => (data.recent = data.recent.filter((entry) => entry.folder !== folder)),
    );
  }
}
