import { join } from 'node:path';
import { z } from 'zod';
import { DEFAULT_TENANT, type SecretName } from '#main/engine/world';
import { Refusal } from '#shared/problems/refusal';
import { grantsFolder } from './home';
import { SettingsFile } from './settings-file';

/** Encrypts with the system's keychain. Only the app has one. */
export interface Cipher {
  encrypt(text: string): string;
  decrypt(sealed: string): string;
}

const entry = z.object({
  tenant: z.string(),
  key: z.string(),
  value: z.string(),
  isEncrypted: z.boolean(),
  allowedAgents: z.array(z.string()),
});
const schema = z.looseObject({ secrets: z.array(entry).default(() => []) });

type Entry = z.infer<typeof entry>;
export type SecretDescription = Pick<Entry, 'tenant' | 'key' | 'allowedAgents'>;

/** A project's vault. It lies outside the project, so that no copy of the folder can leak it. */
export class Secrets {
  readonly #file: SettingsFile<z.infer<typeof schema>>;
  /** Set but not yet written: a turn reads a secret right after storing it. */
  readonly #arriving = new Map<string, Entry>();

  constructor(
    projectFolder: string,
    private readonly cipher?: Cipher,
    fileName = 'secrets.json',
  ) {
    this.#file = new SettingsFile(join(grantsFolder(projectFolder), fileName), 1, schema);
  }

  get names(): string[] {
    return this.#file.data.secrets.map(printSecretName).sort();
  }

  load(): Promise<void> {
    return this.#file.load();
  }

  /** The environment wins. A secret that the app encrypted is unknown to the command line. */
  get(name: SecretName): string | undefined {
    const variable = `BOTBENCH_SECRET_${printSecretName(name)
      .toUpperCase()
      .replace(/[^A-Z0-9]/g, '_')}`;
    const found = this.#find(name);
    // A shell keeps the carriage returns of a file of variables that was saved on Windows.
    const given = process.env[variable]?.replace(/\r$/, '');
    return given ?? (found?.isEncrypted ? this.cipher?.decrypt(found.value) : found?.value);
  }

  describe(name: SecretName): SecretDescription | undefined {
    const found = this.#find(name);
    return found && { tenant: found.tenant, key: found.key, allowedAgents: found.allowedAgents };
  }

  async set(name: SecretName, value: string, allowedAgents: string[] = ['*']): Promise<void> {
    const { tenant, key } = name;
    const stored = {
      tenant,
      key,
      value: this.cipher?.encrypt(value) ?? value,
      isEncrypted: !!this.cipher,
      allowedAgents,
    };
    const printed = printSecretName(name);
    this.#arriving.set(printed, stored);
    await this.#file.change((data) => (data.secrets = [...without(data.secrets, name), stored]));
    if (this.#arriving.get(printed) === stored) this.#arriving.delete(printed);
  }

  delete(name: SecretName): Promise<void> {
    this.#arriving.delete(printSecretName(name));
    return this.#file.change((data) => (data.secrets = without(data.secrets, name)));
  }

  #find(name: SecretName): Entry | undefined {
    const printed = printSecretName(name);
    return (
      this.#arriving.get(printed) ?? this.#file.data.secrets.find((each) => printSecretName(each) === printed)
    );
  }
}

function without(entries: Entry[], name: SecretName): Entry[] {
  return entries.filter((each) => printSecretName(each) !== printSecretName(name));
}

/** As a `${vault:…}` reference spells it: `key`, or `tenant/key`. */
export function printSecretName({ tenant, key }: SecretName): string {
  return tenant === DEFAULT_TENANT ? key : `${tenant}/${key}`;
}

export function readSecretName(text: string): SecretName {
  const [, tenant = DEFAULT_TENANT, key] = /^(?:([\w.-]+)\/)?([\w.-]+)$/.exec(text.trim()) ?? [];
  if (key) return { tenant, key };
  throw new Refusal('invalid', `"${text}" cannot name a secret. Use letters, digits and _ . - only.`);
}
