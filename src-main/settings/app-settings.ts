import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { RecentProject } from '#shared/contract/app';
import { guardrailSettings, type GuardrailSettings } from '#shared/conversation/guardrails';
import { validate } from '#shared/documents/validate';
import { Refusal } from '#shared/problems/refusal';
import { homeFolder } from './home';
import { SettingsFile } from './settings-file';

const MOST_RECENT = 12;

const schema = z.looseObject({
  recent: z.array(z.object({ folder: z.string(), name: z.string(), openedAt: z.number() })).default(() => []),
  preferences: z.record(z.string(), z.unknown()).default(() => ({})),
});

/** Recent projects, and whatever the window wants to remember. */
export class AppSettings {
  readonly #path = join(homeFolder(), 'settings.json');
  readonly #file = new SettingsFile(this.#path, 1, schema, { isHandWritten: true });

  get recent(): RecentProject[] {
    return this.#file.data.recent.map((entry) => ({ ...entry, exists: existsSync(entry.folder) }));
  }

  get preferences(): Readonly<Record<string, unknown>> {
    return this.#file.data.preferences;
  }

  /** The user writes these by hand, so a slip refuses them alone and not the whole file. */
  get guardrails(): GuardrailSettings {
    const { guardrails = {} } = this.#file.data;
    const { value, findings } = validate(guardrailSettings, guardrails, { file: '', path: ['guardrails'] });
    if (value) return value;
    throw new Refusal('invalid', `The "guardrails" in ${this.#path} are not used. ${findings[0]?.message}`);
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
