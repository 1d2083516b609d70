import { setImmediate as breathe } from 'node:timers/promises';
import MiniSearch from 'minisearch';
import type { Project } from '#main/project/project';
import { Queues } from '#main/storage/queue';
import { isKnowledgeFile, KNOWLEDGE_FOLDER } from '#shared/documents/tool-folders';
import { formatBytes, LIMITS } from '#shared/limits';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { readArticle, type Article } from './article';
import { cut, passagesOf } from './passages';
import { termsOf } from './terms';

export interface Citation {
  readonly file: string;
  readonly line: number;
  readonly title: string;
  readonly excerpt: string;
}

export interface Page {
  readonly file: string;
  readonly title: string;
  readonly text: string;
  readonly line: number;
  /** Where the next page begins, unless this is the last. */
  readonly nextLine?: number;
}

interface Indexed extends Citation {
  /** Counts within its file, so that equal scores rank alike however the index came about. */
  readonly id: string;
  readonly headings: string;
}

interface Shelved extends Omit<Article, 'lines'> {
  readonly passages: readonly Indexed[];
}

const PAGE_LENGTH = 20_000;
const MOST_TERMS = 50;
/** A passage that scores under this share of the best one is no answer, but noise beside it. */
const LEAST_SHARE = 0.3;

/** A project's knowledge/ folder. Nothing is read until it is asked for, and then only what has changed. */
export class Knowledge {
  readonly #shelf = new Map<string, Shelved>();
  readonly #faults = new Map<string, string>();
  readonly #passages = new Map<string, Indexed>();
  readonly #queue = new Queues();
  readonly #index = new MiniSearch<Indexed>({
    fields: ['headings', 'excerpt'],
    tokenize: termsOf,
    searchOptions: {
      boost: { headings: 2 },
      prefix: (term) => term.length > 3,
      fuzzy: (term) => term.length > 5 && 1,
      tokenize: (query) => [...new Set(termsOf(query))].slice(0, MOST_TERMS),
    },
  });

  constructor(private readonly project: Project) {
    project.onDidChange((changed) => changed.forEach((file) => this.#forget(file)));
  }

  get files(): string[] {
    return this.project.files().filter(isKnowledgeFile);
  }

  /** Why files were left out of the latest search or list. */
  get skipped(): string[] {
    return [...this.#faults.values()].sort();
  }

  /** The best first. */
  async search(query: string, limit: number): Promise<Citation[]> {
    await this.#catchUp();
    const hits = this.#index
      .search(query)
      .sort((left, right) => right.score - left.score || (left.id < right.id ? -1 : 1));
    return hits
      .slice(0, limit)
      .filter(({ score }) => score >= (hits[0]?.score ?? 0) * LEAST_SHARE)
      .flatMap(({ id }) => this.#passages.get(id as string) ?? [])
      .map(({ file, line, title, excerpt }) => ({ file, line, title, excerpt }));
  }

  async list(): Promise<{ file: string; title: string }[]> {
    await this.#catchUp();
    return this.files
      .flatMap((file) => this.#shelf.get(file) ?? [])
      .map(({ file, title }) => ({ file, title }));
  }

  /** Takes only the names that `list` gives, with or without the folder. */
  read(name: string, from = 1): Page {
    const file = this.files.find((each) => each === name || each === `${KNOWLEDGE_FOLDER}/${name}`);
    if (!file)
      throw new Refusal('missing', `${KNOWLEDGE_FOLDER}/ has no file "${name}". Use a name from its list.`);
    const { title, lines } = readArticle(this.project.folder, file);
    const wanted = lines.filter(({ number }) => number >= from);
    if (wanted.length === 0 && from > 1)
      throw new Refusal('invalid', `${file} has no text from line ${from} on. Begin at an earlier line.`);
    const line = wanted[0]?.number ?? from;
    let text = '';
    let nextLine: number | undefined;
    for (const { number, level, text: said } of wanted) {
      if (number > line && text.length + said.length > PAGE_LENGTH) {
        nextLine = number;
        break;
      }
      text += level === undefined ? `${said}\n` : `${'#'.repeat(level || 1)} ${said}\n`;
    }
    const [page = '', rest] = cut(text.trimEnd(), PAGE_LENGTH);
    const notice =
      rest === undefined ? '' : '\n[This line is too long to read whole. Search finds the rest.]';
    return { file, title, line, text: page + notice, nextLine };
  }

  #catchUp(): Promise<void> {
    return this.#queue.run('index', async () => {
      let bytes = [...this.#shelf.values()].reduce((sum, article) => sum + article.bytes, 0);
      for (const file of this.files) {
        if (this.#shelf.has(file)) continue;
        try {
          bytes += this.#shelve(file, LIMITS.knowledgeBytes - bytes);
          this.#faults.delete(file);
        } catch (error) {
          if (this.project.files().includes(file)) this.#faults.set(file, messageOf(error));
        }
        // The window and the server stay responsive while a large folder is indexed.
        await breathe();
      }
    });
  }

  /** Gives the file's size. */
  #shelve(file: string, room: number): number {
    if (room <= 0) {
      const limit = `${KNOWLEDGE_FOLDER}/ holds more than ${formatBytes(LIMITS.knowledgeBytes)}, which is the limit`;
      throw new Refusal('too-large', `${file} is left out, since ${limit}. Remove some files.`);
    }
    const { lines, ...article } = readArticle(this.project.folder, file);
    const passages = passagesOf(lines).map(({ line, headings, text }, at) => ({
      id: `${file}\0${String(at).padStart(8)}`,
      file,
      line,
      title: [...new Set([article.title, headings.at(-1) || article.title])].join(' › '),
      headings: [...new Set([article.title, ...headings])].join(' '),
      excerpt: text,
    }));
    this.#index.addAll(passages);
    for (const passage of passages) this.#passages.set(passage.id, passage);
    this.#shelf.set(file, { ...article, passages });
    return article.bytes;
  }

  #forget(file: string): void {
    for (const passage of this.#shelf.get(file)?.passages ?? []) {
      this.#index.remove(passage);
      this.#passages.delete(passage.id);
    }
    this.#shelf.delete(file);
    this.#faults.delete(file);
  }
}
