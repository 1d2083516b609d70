import { join } from 'node:path';
import { z } from 'zod';
import { Refusal } from '#shared/problems/refusal';
import { grantsFolder } from './home';
import { readSecretName, Secrets, type Cipher } from './secrets';
import { SettingsFile } from './settings-file';

const schema = z.looseObject({
  servers: z.array(z.object({ name: z.string(), url: z.string() })).default(() => []),
});

export interface Server {
  /** Without a final slash. */
  readonly url: string;
  readonly token?: string;
}

/** The EDDI servers that the user has named for a project. Their tokens lie apart from the vault, where no bot can ask for them. */
export class Servers {
  readonly #file: SettingsFile<z.infer<typeof schema>>;
  readonly #tokens: Secrets;

  constructor(projectFolder: string, cipher?: Cipher) {
    this.#file = new SettingsFile(join(grantsFolder(projectFolder), 'servers.json'), 1, schema);
    this.#tokens = new Secrets(projectFolder, cipher, 'tokens.json');
  }

  async list(): Promise<{ name: string; url: string; hasToken: boolean }[]> {
    await this.#file.load();
    await this.#tokens.load();
    return this.#file.data.servers.map((server) => ({
      ...server,
      hasToken: this.#tokens.names.includes(server.name),
    }));
  }

  /** By name or by URL. `BOTBENCH_TOKEN` wins over a stored token. */
  async find(wanted: string): Promise<Server> {
    const all = await this.list();
    const url = wanted.includes('://') ? readServerUrl(wanted) : all.find(({ name }) => name === wanted)?.url;
    if (!url) {
      const known = all.length > 0 ? `, or one of ${all.map(({ name }) => name).join(', ')}` : '';
      throw new Refusal(
        'missing',
        `No server is called "${wanted}". Give a URL such as http://localhost:7070${known}.`,
      );
    }
    const named = all.find((server) =>
      wanted.includes('://') ? server.url === url : server.name === wanted,
    );
    return {
      url,
      token: process.env.BOTBENCH_TOKEN || (named && this.#tokens.get(readSecretName(named.name))),
    };
  }

  /** Without a token, the stored one stays, unless the URL changes. An empty one removes it. */
  async save(name: string, text: string, token?: string): Promise<void> {
    if (!/^[\w.-]+$/.test(name))
      throw new Refusal('invalid', `"${name}" cannot name a server. Use letters, digits and _ . - only.`);
    const url = readServerUrl(text);
    const hasMoved = (await this.list()).some((server) => server.name === name && server.url !== url);
    if (token) await this.#tokens.set(readSecretName(name), token.trim());
    else if (token === '' || hasMoved) await this.#tokens.delete(readSecretName(name));
    await this.#file.change(
      (data) => (data.servers = [...data.servers.filter((server) => server.name !== name), { name, url }]),
    );
  }

  async remove(name: string): Promise<void> {
    await this.find(name);
    await this.#tokens.delete(readSecretName(name));
    await this.#file.change((data) => (data.servers = data.servers.filter((server) => server.name !== name)));
  }
}

function readServerUrl(text: string): string {
  const url = /^https?:\/\/[^\s/?#@]+(\/[^\s?#]*)?$/i.test(text.trim()) ? parse(text.trim()) : undefined;
  if (url) return url.href.replace(/\/+$/, '');
  throw new Refusal(
    'invalid',
    `"${text}" is no server address. Write it like https://eddi.example.com, without a user name.`,
  );
}

function parse(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}
