import { readSecretName, type Secrets } from '#main/settings/secrets';

/** A reference, perhaps after a word such as `Bearer`. */
const REFERENCE = /^(?:[a-z]+ )?\$\{(?:vault|eddivault):[\w./-]+\}$/i;

/** The keys of an agent that is being set up. Files get references, and the values wait for `storeFor`. */
export class PendingSecrets {
  readonly #values = new Map<string, string>();

  constructor(
    private readonly secrets: Secrets,
    private readonly stem: string,
  ) {}

  /** One that is free, since another agent may depend on a secret that exists. */
  nameFor(purpose: string): string {
    const wanted = `${this.stem.replace(/[^\w]+/g, '-').replace(/^-|-$/g, '') || 'agent'}-${purpose}`;
    const taken = new Set(this.secrets.names);
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}-${number}`;
    return name;
  }

  /** What a file is to say in place of the value. */
  refer(purpose: string, value: string | undefined): string {
    if (value && REFERENCE.test(value)) return value;
    const name = this.nameFor(purpose);
    if (value) this.#values.set(name, value);
    return `\${vault:${name}}`;
  }

  /** Stores them, and takes them back if the work fails. */
  async storeFor(work: () => Promise<void>): Promise<void> {
    try {
      for (const [name, value] of this.#values) await this.secrets.set(readSecretName(name), value);
      await work();
    } catch (error) {
      await Promise.allSettled(
        [...this.#values.keys()].map((name) => this.secrets.delete(readSecretName(name))),
      );
      throw error;
    }
  }
}
