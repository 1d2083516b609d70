import { memoryOf } from '#main/conversations/conversation';
import { complete } from '#main/language/complete';
import { explain } from '#main/language/explain';
import { hitsOf, occurrencesOf, titleOf, wordAt } from '#main/language/find';
import { search } from '#main/language/search';
import { Workspace } from '#main/language/workspace';
import { FileOperations } from '#main/refactoring/file-operations';
import { obstacleTo, ownPart, renameEdits } from '#main/refactoring/rename-name';
import type { Draft, languageCommands } from '#shared/contract/language';
import type { Memory } from '#shared/conversation/memory';
import { Refusal } from '#shared/problems/refusal';
import type { Bench } from '../bench';
import type { Handlers } from '../shell';

interface Tools {
  readonly workspace: Workspace;
  readonly files: FileOperations;
}

const toolsByBench = new WeakMap<Bench, Tools>();

export const languageHandlers: Handlers<typeof languageCommands> = {
  'language.complete': async ({ cursor, drafts, conversation }, { bench }) => {
    const memory = await memoryIn(bench, conversation);
    return complete(workspaceOf(bench, drafts), cursor, memory);
  },
  'language.explain': async ({ cursor, drafts, conversation }, { bench }) => {
    const memory = await memoryIn(bench, conversation);
    return explain(workspaceOf(bench, drafts), cursor, memory);
  },
  'language.find': ({ cursor, drafts }, { bench }) => {
    const workspace = workspaceOf(bench, drafts);
    const word = wordAt(workspace, cursor);
    if (!word) return undefined;
    const view = {
      title: titleOf(word),
      kind: word.kind,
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
  'language.search': ({ drafts, ...query }, { bench }) => search(workspaceOf(bench, drafts), query),

  'files.create': ({ file, host, drafts }, { bench }) => toolsOf(bench).files.create(file, host, drafts),
  'files.duplicate': ({ file, to, drafts }, { bench }) => toolsOf(bench).files.duplicate(file, to, drafts),
  'files.rename': ({ file, to, drafts }, { bench }) => toolsOf(bench).files.rename(file, to, drafts),
  'files.referrers': ({ file, drafts }, { bench }) => toolsOf(bench).files.referrers(file, drafts),
  'files.delete': ({ file, drafts }, { bench }) => toolsOf(bench).files.delete(file, drafts),
  'files.restore': ({ file, drafts }, { bench }) => toolsOf(bench).files.restore(file, drafts),
};

function toolsOf(bench: Bench): Tools {
  const tools = toolsByBench.get(bench) ?? {
    workspace: new Workspace(bench.project),
    files: new FileOperations(bench.project),
  };
  toolsByBench.set(bench, tools);
  return tools;
}

function workspaceOf(bench: Bench, drafts: readonly Draft[] | undefined): Workspace {
  const { workspace } = toolsOf(bench);
  return drafts ? workspace.setDrafts(drafts) : workspace;
}

/** Help does without a conversation that is gone. */
async function memoryIn({ conversations }: Bench, id: string | undefined): Promise<Memory | undefined> {
  return id === undefined ? undefined : conversations.get(id).then(memoryOf, () => undefined);
}
