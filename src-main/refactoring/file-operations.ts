import { posix } from 'node:path';
import { dialoguesBehind } from '#main/archive/merge/fold-dialogues';
import { readLoosely } from '#main/language/workspace';
import { wordsInYaml } from '#main/language/yaml-words';
import { isOutlinedYaml, outlineYaml } from '#main/outline/yaml-slots';
import type { Identity } from '#main/project/lock';
import { LOCK_FILE } from '#main/project/lock-file';
import type { Project } from '#main/project/project';
import { toolSkeletonOf } from '#main/project-tools/skeletons';
import { Queues } from '#main/storage/queue';
import type { Draft, FileChange } from '#shared/contract/language';
import { extensionsOf, kindOf, KINDS, nameOf, type Kind } from '#shared/documents/kinds';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import { Refusal } from '#shared/problems/refusal';
import { writeIndentedJson } from '#shared/values/write-json';
import { Change } from './change';
import { canRefer, referencesIn, withRemoved, withRenamed, withRestored, type Removal } from './references';
import { withAgentRenamed } from './rename-agent';
import { withEntityRenamed } from './rename-entity';
import { SKELETON_TEXTS, skeletonOf, snippetName, withAdded } from './skeletons';

/** The kinds that YAML files name, and not by their path. */
const YAML_RENAMERS: Partial<Record<Kind, typeof withAgentRenamed | typeof withEntityRenamed>> = {
  agent: withAgentRenamed,
  entity: withEntityRenamed,
};

interface Deletion {
  readonly bytes: Buffer;
  readonly unsaved: string | undefined;
  /** The texts that lost a reference. A file has two if it had unsaved edits. */
  readonly cuts: readonly Cut[];
}

interface Cut {
  readonly file: string;
  readonly before: string;
  readonly text: string;
  readonly removals: readonly Removal[];
}

/** Creates, renames and deletes a project's files with their references, all or nothing, and remembers what it deleted. */
export class FileOperations {
  readonly #deletions = new Map<string, Deletion[]>();
  readonly #queue = new Queues();

  constructor(private readonly project: Project) {}

  /** An agent comes with a workflow of its own, so that it runs at once. */
  create(file: string, host: string | undefined, drafts: readonly Draft[]): Promise<FileChange> {
    return this.#change(async (change) => {
      const text = toolSkeletonOf(file);
      if (text !== undefined) {
        requirePortable(file);
        await change.create(file, text);
        return { file, drafts: [] };
      }
      const kind = kindOf(file);
      if (!kind) throw new Refusal('invalid', `${file} is no bot file. Name one like rules/main.json.`);
      requirePortable(file);
      if (host !== undefined) change.bytesOf(host);
      const name = posix.basename(nameOf(file));
      let content = skeletonOf(kind, name, this.project.agents()[0]?.file);
      if (kind === 'agent') {
        const workflow = this.project.freeName(`${KINDS.workflow.folder}/${name}.json`);
        await change.create(workflow, writeIndentedJson(skeletonOf('workflow', name)));
        content = { ...content, workflows: [workflow] };
      }
      await change.create(file, SKELETON_TEXTS[kind] ?? writeIndentedJson(content));
      return {
        file,
        drafts: await change.rewrite(drafts, (other, text) =>
          other === host ? withAdded(host, text, file) : text,
        ),
      };
    });
  }

  /** The copy holds any unsaved edits, and nothing refers to it. */
  duplicate(file: string, to: string, drafts: readonly Draft[]): Promise<FileChange> {
    return this.#change(async (change) => {
      requireSameKind(file, to);
      let content = unsavedText(drafts, file) ?? change.bytesOf(file);
      const kind = kindOf(file);
      // Snippets and agents are told apart by the name inside them.
      if (kind === 'snippet' || kind === 'agent') {
        const text = unsavedText(drafts, file) ?? this.project.read(file).text;
        const name = posix.basename(nameOf(to));
        const value = kind === 'snippet' ? snippetName(name) : name;
        if (readLoosely(text).isValidJson)
          content = applyEditsToText(text, [{ kind: 'set', source: { file: to, path: ['name'] }, value }]);
      }
      await change.create(to, content);
      return { file: to, drafts: [] };
    });
  }

  /** The old file goes last, so that no agent lacks a file meanwhile. */
  rename(file: string, to: string, drafts: readonly Draft[]): Promise<FileChange> {
    return this.#change(async (change) => {
      requireSameKind(file, to);
      const { lock } = this.project;
      const kind = kindOf(file);
      const renaming = { from: file, to, agents: this.project.agents(), files: this.project.files() };
      const inYaml = kind && YAML_RENAMERS[kind];
      const moves = this.#identitiesMoving(file, to);
      await change.create(to, change.bytesOf(file));
      for (const { from, identity } of moves)
        change.onFailure(() => (lock.set(from, identity), this.#saveLock()));
      const revised = await change.rewrite(
        drafts,
        (other, text) =>
          inYaml && isOutlinedYaml(other)
            ? inYaml(other, text, renaming)
            : withRenamed(other, text, file, to),
        (other) => canRefer(other) || (inYaml !== undefined && isOutlinedYaml(other)),
      );
      for (const move of moves) lock.set(move.to, move.identity);
      await change.remove(file);
      await this.#saveLock();
      const unsaved = unsavedText(drafts, file);
      return {
        file: to,
        drafts: unsaved === undefined ? revised : [...revised, { file: to, text: unsaved }],
      };
    });
  }

  /** The documents and YAML files that name a file. */
  referrers(file: string, drafts: readonly Draft[]): string[] {
    const names = (other: string, text: string): boolean =>
      isOutlinedYaml(other)
        ? wordsInYaml(outlineYaml(other, text), this.project).some(
            ({ kind, name }) => kind === 'file' && name === file,
          )
        : referencesIn(other, text, file).length > 0;
    return this.project
      .files()
      .filter((other) =>
        isOutlinedYaml(other) ? (kindOf(file) ?? '') in YAML_RENAMERS : kindOf(other) && canRefer(other),
      )
      .filter((other) =>
        [this.project.read(other).text, unsavedText(drafts, other) ?? '{}'].some((text) =>
          names(other, text),
        ),
      );
  }

  delete(file: string, drafts: readonly Draft[]): Promise<FileChange> {
    return this.#change(async (change) => {
      const bytes = change.bytesOf(file);
      const cuts: Cut[] = [];
      const revised = await change.rewrite(drafts, (other, before) => {
        const cut = { file: other, before, ...withRemoved(other, before, file) };
        if (cut.removals.length > 0) cuts.push(cut);
        return cut.text;
      });
      await change.remove(file);
      this.#deletions.set(file, [
        ...(this.#deletions.get(file) ?? []),
        { bytes, unsaved: unsavedText(drafts, file), cuts },
      ]);
      return { file, drafts: revised };
    });
  }

  /** A text that has not changed since the deletion comes back to the byte. */
  restore(file: string, drafts: readonly Draft[]): Promise<FileChange> {
    return this.#change(async (change) => {
      const deletions = this.#deletions.get(file) ?? [];
      const { bytes, unsaved, cuts } = deletions.at(-1) ?? refuseRestoring(file);
      if (this.project.files().includes(file))
        throw new Refusal('conflict', `There is a new ${file}. Rename it to bring back the deleted one.`);
      await change.create(file, bytes);
      const revised = await change.rewrite(drafts, (other, text) => {
        const own = cuts.filter((cut) => cut.file === other);
        const latest = own.at(-1);
        return (
          own.find((cut) => cut.text === text)?.before ??
          (latest ? withRestored(other, text, file, latest.removals) : text)
        );
      });
      deletions.pop();
      return { file, drafts: unsaved === undefined ? revised : [...revised, { file, text: unsaved }] };
    });
  }

  /** A file keeps its id, and dialogues keep those of the documents that they compile to. */
  #identitiesMoving(file: string, to: string): { from: string; to: string; identity: Identity }[] {
    const { lock } = this.project;
    const kind = kindOf(file);
    const identity = kind && KINDS[kind].eddi ? lock.identity(file) : lock.known(file);
    if (identity) return [{ from: file, to, identity }];
    return lock
      .files()
      .filter((from) => dialoguesBehind(this.project, from) === file)
      .map((from) => ({
        from,
        to: from.replace(`/${nameOf(file)}.`, () => `/${nameOf(to)}.`),
        identity: lock.identity(from),
      }));
  }

  /** Without a lock file no id has left this process, and there is none to keep. */
  async #saveLock(): Promise<void> {
    if (this.project.files().includes(LOCK_FILE)) await this.project.lock.save();
  }

  #change(work: (change: Change) => Promise<FileChange>): Promise<FileChange> {
    return this.#queue.run('files', () => Change.make(this.project, work));
  }
}

function unsavedText(drafts: readonly Draft[], file: string): string | undefined {
  return drafts.find((draft) => draft.file === file)?.text;
}

function refuseRestoring(file: string): never {
  throw new Refusal(
    'missing',
    `${file} was not deleted since the project was opened, so it cannot be brought back.`,
  );
}

function requirePortable(file: string): void {
  const [character] = /[<>:"|?*\p{Cc}]/u.exec(file) ?? [];
  if (character)
    throw new Refusal('invalid', `Some systems allow no ${character} in a file's name. Leave it out.`);
}

function requireSameKind(file: string, to: string): void {
  requirePortable(to);
  const kind = kindOf(file);
  if (kind && kind !== kindOf(to))
    throw new Refusal(
      'invalid',
      `A file's folder decides its kind. Keep this one in ${KINDS[kind].folder}/, ending in .${extensionsOf(kind).join(' or .')}.`,
    );
}
