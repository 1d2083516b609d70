import { posix } from 'node:path';
import { readLoosely } from '#main/language/workspace';
import { isOutlinedYaml, outlineYaml } from '#main/outline/yaml-slots';
import { LOCK_FILE } from '#main/project/lock-file';
import type { Project } from '#main/project/project';
import { Queues } from '#main/storage/queue';
import type { Draft, FileChange } from '#shared/contract/language';
import { extensionsOf, kindOf, KINDS, nameOf } from '#shared/documents/kinds';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import { Refusal } from '#shared/problems/refusal';
import { writeIndentedJson } from '#shared/values/write-json';
import { agentMentions, withAgentRenamed } from './agent-names';
import { Change } from './change';
import { canRefer, referencesIn, withRemoved, withRenamed, withRestored, type Removal } from './references';
import { SKELETON_TEXTS, skeletonOf, snippetName, withAdded } from './skeletons';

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
      const renaming = { from: file, to, agents: this.project.agents() };
      await change.create(to, change.bytesOf(file));
      const identity = kind && KINDS[kind].eddi && lock.identity(file);
      if (identity) change.onFailure(() => (lock.set(file, identity), this.#saveLock()));
      const revised = await change.rewrite(
        drafts,
        (other, text) =>
          isOutlinedYaml(other)
            ? withAgentRenamed(other, text, renaming)
            : withRenamed(other, text, file, to),
        (other) => canRefer(other) || (kind === 'agent' && isOutlinedYaml(other)),
      );
      if (identity) lock.set(to, identity);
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
        ? agentMentions(outlineYaml(other, text), this.project.agents()).some(({ name }) => name === file)
        : referencesIn(other, text, file).length > 0;
    return this.project
      .files()
      .filter((other) =>
        kindOf(other) ? canRefer(other) : kindOf(file) === 'agent' && isOutlinedYaml(other),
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
