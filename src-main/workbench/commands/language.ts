import { memoryOf } from '#main/conversations/conversation';
import type { Watched } from '#main/debugger/breakpoints';
import { complete } from '#main/language/complete';
import { explain } from '#main/language/explain';
import { hitsOf, occurrencesOf, titleOf, wordAt } from '#main/language/find';
import { search } from '#main/language/search';
import { Workspace } from '#main/language/workspace';
import { FileOperations } from '#main/refactoring/file-operations';
import { namesChanged, obstacleTo, ownPart, renameEdits } from '#main/refactoring/rename-name';
import { watchersOf, withFileRenamed, withNamesRenamed } from '#main/refactoring/rename-watched';
import type { Draft, languageCommands, Unsaved } from '#shared/contract/language';
import type { Memory } from '#shared/conversation/memory';
import { Refusal } from '#shared/problems/refusal';
import type { Bench } from '../bench';
import { debuggingOf } from '../debugging';
import type { Handlers } from '../shell';
import type { Workbench } from '../workbench';

interface Tools {
  readonly workspace: Workspace;
  readonly files: FileOperations;
}

const toolsByBench = new WeakMap<Bench, Tools>();

export const languageHandlers: Handlers<typeof languageCommands> = {
  'language.complete': async ({ cursor, drafts: unsaved, conversation }, { bench, opened }) => {
    const drafts = unsaved && resolve(unsaved, opened);
    const memory = await memoryIn(bench, conversation);
    return complete(workspaceOf(bench, drafts), cursor, memory);
  },
  'language.explain': async ({ cursor, drafts: unsaved, conversation }, { bench, opened }) => {
    const drafts = resolve(unsaved, opened);
    const memory = await memoryIn(bench, conversation);
    return explain(workspaceOf(bench, drafts), cursor, memory);
  },
  'language.find': async ({ cursor, drafts }, workbench) => {
    const { all: breakpoints, watches } = (await debuggingOf(workbench)).debugger.breakpoints;
    const workspace = workspaceOf(workbench.bench, drafts);
    const word = wordAt(workspace, cursor);
    if (!word) return undefined;
    const view = {
      title: titleOf(word),
      kind: word.kind,
      name: word.name,
      watchers: watchersOf({ breakpoints, watches }, word),
      word: ownPart(word),
      obstacle: obstacleTo(workspace, word),
    };
    return { ...view, ...hitsOf(workspace, occurrencesOf(workspace, word)) };
  },
  'language.rename': async ({ cursor, drafts, name }, { bench }) => {
    await bench.project.refresh();
    const workspace = workspaceOf(bench, drafts);
    const word = wordAt(workspace, cursor);
    if (!word) throw new Refusal('missing', 'There is no name here. Put the cursor on one.');
    return renameEdits(workspace, word, name);
  },
  'language.renamed': ({ kind, name, to, drafts }, workbench) => {
    const names = namesChanged(workspaceOf(workbench.bench, drafts), { kind, name }, to);
    return reviseWatched(workbench, (watched) => withNamesRenamed(watched, names, to));
  },
  'language.search': ({ drafts, ...query }, { bench }) => search(workspaceOf(bench, drafts), query),

  'files.create': ({ file, host, drafts }, { bench }) => toolsOf(bench).files.create(file, host, drafts),
  'files.duplicate': ({ file, to, drafts }, { bench }) => toolsOf(bench).files.duplicate(file, to, drafts),
  'files.rename': async ({ file, to, drafts }, workbench) => {
    const change = await toolsOf(workbench.bench).files.rename(file, to, drafts);
    await reviseWatched(workbench, (watched) => withFileRenamed(watched, file, to));
    return change;
  },
  'files.referrers': ({ file, drafts }, { bench }) => toolsOf(bench).files.referrers(file, drafts),
  'files.delete': ({ file, drafts }, { bench }) => toolsOf(bench).files.delete(file, drafts),
  'files.restore': ({ file, drafts }, { bench }) => toolsOf(bench).files.restore(file, drafts),
};

/** The renaming has happened by now, so a failure here must not pass for its refusal. */
async function reviseWatched(workbench: Workbench, change: (watched: Watched) => Watched): Promise<void> {
  const { debugger: found } = await debuggingOf(workbench);
  await found.breakpoints.revise(change).catch((error: unknown) => workbench.reportTrouble(error));
  found.announce();
}

function toolsOf(bench: Bench): Tools {
  const tools = toolsByBench.get(bench) ?? {
    workspace: new Workspace(bench.project),
    files: new FileOperations(bench.project),
  };
  toolsByBench.set(bench, tools);
  return tools;
}

/** To be called before anything is awaited, as the next command may replace what a patch builds on. */
function resolve(unsaved: Unsaved, { drafts, bench }: Workbench['opened']): Draft[] {
  return unsaved.map((one) =>
    'text' in one ? one : { file: one.file, text: drafts.resolve(one, bench.project) },
  );
}

function workspaceOf(bench: Bench, drafts: readonly Draft[] | undefined): Workspace {
  const { workspace } = toolsOf(bench);
  return drafts ? workspace.setDrafts(drafts) : workspace;
}

/** Help does without a conversation that is gone. */
async function memoryIn({ conversations }: Bench, id: string | undefined): Promise<Memory | undefined> {
  return id === undefined ? undefined : conversations.get(id).then(memoryOf, () => undefined);
}
