import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Low } from 'lowdb';
import { z } from 'zod';
import { LOCAL_FOLDER, localFolder } from '#main/project/local-folder';
import type { Project } from '#main/project/project';
import { storedFile, type DamageListener } from '#main/storage/stored-file';
import { source } from '#shared/contract/define';
import { BREAKPOINT_KINDS, type Breakpoint } from '#shared/conversation/breakpoints';
import { Refusal } from '#shared/problems/refusal';
import { pack } from '#shared/values/pack';
import { requireCondition } from './expressions';
import { findAgain, fingerprintOf, placesOf, type WrittenPlace } from './places';

const schema = z.object({
  breakpoints: z.array(
    z.object({
      id: z.string(),
      kind: z.enum(BREAKPOINT_KINDS),
      name: z.string(),
      source: source.optional(),
      fingerprint: z.string().optional(),
      isLost: z.boolean().optional(),
      condition: z.string(),
      isEnabled: z.boolean(),
    }),
  ),
  watches: z.array(z.string()),
});

type Stored = z.infer<typeof schema>;
type StoredBreakpoint = Stored['breakpoints'][number];

export interface Watched {
  readonly breakpoints: readonly Breakpoint[];
  readonly watches: readonly string[];
}

/** A project's breakpoints and watches. They are kept under `.botbench/`, and follow what they were set on. */
export class Breakpoints {
  readonly #database: Low<Stored>;

  constructor(
    private readonly project: Project,
    onDamage?: DamageListener,
  ) {
    const path = join(project.folder, LOCAL_FOLDER, 'debugger.json');
    const format = { version: 1, read: (stored: unknown) => schema.parse(stored) };
    this.#database = storedFile<Stored>(path, format, { breakpoints: [], watches: [] }, onDamage);
  }

  get all(): readonly Breakpoint[] {
    return this.#database.data.breakpoints;
  }

  get watches(): readonly string[] {
    return this.#database.data.watches;
  }

  async load(): Promise<void> {
    await this.#database.read();
    await this.follow(this.project.files());
  }

  async add({ kind, name, source, condition }: Omit<Breakpoint, 'id' | 'isEnabled'>): Promise<void> {
    requireCondition(condition);
    // An action is the same one wherever it is written.
    const anchor = source && kind !== 'action' ? this.#anchorAt(source) : { name: name.trim() };
    if (!('source' in anchor) && anchor.name === '')
      throw new Refusal('invalid', `Name the ${kind} to pause at.`);
    const added = { id: randomUUID(), kind, ...anchor, condition, isEnabled: true };
    await this.#store({ breakpoints: [...this.all, added] });
  }

  async change(id: string, change: Partial<Pick<Breakpoint, 'condition' | 'isEnabled'>>): Promise<void> {
    requireCondition(change.condition ?? '');
    const breakpoints = this.all.map((each) => (each.id === id ? { ...each, ...change } : each));
    await this.#store({ breakpoints });
  }

  remove(id: string): Promise<void> {
    return this.#store({ breakpoints: this.all.filter((each) => each.id !== id) });
  }

  setWatches(watches: readonly string[]): Promise<void> {
    return this.#store({ watches: [...new Set(watches)] });
  }

  /** Takes over what a renaming makes of them. Those that it had cut off from their places are found again. */
  async revise(change: (watched: Watched) => Watched): Promise<void> {
    const { breakpoints, watches } = change(this.#database.data);
    const lost = breakpoints.flatMap(({ source, isLost }) => (isLost && source ? source.file : []));
    const revised = {
      breakpoints: breakpoints.map((each) => this.#moved(each, lost)),
      watches: [...watches],
    };
    if (pack([revised.breakpoints, watches]) !== pack([this.all, this.watches])) await this.#store(revised);
  }

  /** Moves the breakpoints of changed files along. They are in place before the promise settles. */
  async follow(changed: readonly string[]): Promise<void> {
    const breakpoints = this.#database.data.breakpoints.map((each) => this.#moved(each, changed));
    if (pack(breakpoints) !== pack(this.all)) await this.#store({ breakpoints });
  }

  #moved(breakpoint: StoredBreakpoint, changed: readonly string[]): StoredBreakpoint {
    const { source, fingerprint = '' } = breakpoint;
    if (!source) return breakpoint;
    const document = this.project.current(source.file);
    // While a file is broken, its last good version runs, and the breakpoint stays with that.
    if (document === 'broken' || (document && !changed.includes(source.file))) return breakpoint;
    const place = document && findAgain({ ...breakpoint, source }, fingerprint, placesOf(document));
    return place ? { ...breakpoint, ...anchorOf(place), isLost: undefined } : { ...breakpoint, isLost: true };
  }

  #anchorAt({ file, path }: NonNullable<Breakpoint['source']>): ReturnType<typeof anchorOf> {
    const document = this.project.current(file);
    const places = typeof document === 'object' ? placesOf(document) : [];
    const place = places.find(({ source }) => source.path.join() === path.join());
    if (place) return anchorOf(place);
    throw new Refusal('missing', `The saved ${file} has nothing to pause at there. Save it, and try again.`);
  }

  async #store(change: Partial<Stored>): Promise<void> {
    this.#database.data = { ...this.#database.data, ...change };
    await localFolder(this.project.folder);
    await this.#database.write();
  }
}

function anchorOf(place: WrittenPlace): Pick<StoredBreakpoint, 'name' | 'source' | 'fingerprint'> {
  return { name: place.name, source: place.source, fingerprint: fingerprintOf(place) };
}
