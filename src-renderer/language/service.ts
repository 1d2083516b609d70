// The language help that forms and the text editor share.
import type { Completion, Cursor, Explanation, NameView } from '#shared/contract/language';
import { Refusal } from '#shared/problems/refusal';
import { count } from '#shared/wording';
import { useChat } from '../chat/store';
import { call } from '../connection/client';
import { applyEdits } from '../editor/apply-edits';
import { openFile, openLocation } from '../editor/opening';
import { renameFile } from '../files/file-dialogs';
import { forgetHits, showHits } from '../search/store';
import { notify } from '../ui/toasts';
import { currentDrafts, withPatches } from './drafts';
import { askForName } from './name-dialog';

/** Keystrokes in one text this close together send no drafts, which the workbench would parse anew. */
const BURST_MS = 2000;
let burst = { place: '', time: 0 };

const conversation = (): string | undefined => useChat.getState().conversation?.id;

export function completionsAt(cursor: Cursor): Promise<readonly Completion[]> {
  const [place, time] = [JSON.stringify(cursor.source), performance.now()];
  const isInBurst = place === burst.place && time - burst.time < BURST_MS;
  burst = { place, time };
  const question = { cursor, conversation: conversation() };
  return isInBurst
    ? call('language.complete', question)
    : withPatches((drafts) => call('language.complete', { ...question, drafts }));
}

export function explanationAt(cursor: Cursor): Promise<Explanation | undefined> {
  return withPatches((drafts) => call('language.explain', { cursor, drafts, conversation: conversation() }));
}

/** What can be done with the name at the cursor. */
export const NAME_COMMANDS = {
  definition: { title: 'Go to the definition', shortcut: 'F12', run: goToDefinition },
  uses: { title: 'Find uses', shortcut: 'Shift+F12', run: findUses },
  rename: { title: 'Rename everywhere…', shortcut: 'F2', run: rename },
};

async function nameAt(cursor: Cursor | undefined): Promise<NameView> {
  const name = cursor && (await call('language.find', { cursor, drafts: currentDrafts() }));
  if (!name)
    throw new Refusal(
      'missing',
      'There is no name here. Put the cursor on an action, a property or the like.',
    );
  return name;
}

async function goToDefinition(cursor: Cursor | undefined): Promise<void> {
  const name = await nameAt(cursor);
  const definitions = name.hits.filter(({ role }) => role === 'defines');
  const [first] = definitions;
  if (!first) throw new Refusal('missing', `Nothing in the project defines ${name.title}.`);
  if (definitions.length > 1) showHits(`Definitions of ${name.title}`, { hits: definitions, isCut: false });
  await (name.kind === 'file' ? openFile(first.file) : openLocation(first));
}

async function findUses(cursor: Cursor | undefined): Promise<void> {
  const name = await nameAt(cursor);
  const others = name.watchers.length > 0 ? `, besides ${name.watchers.join(', ')}` : '';
  showHits(`Uses of ${name.title}${others}`, name);
}

async function rename(cursor: Cursor | undefined): Promise<void> {
  const { title, kind, name: old, word, obstacle } = await nameAt(cursor);
  if (obstacle) throw new Refusal('invalid', obstacle);
  if (kind === 'file' || !cursor) return renameFile(word);
  await askForName({
    title: `Rename ${title}`,
    description: 'It changes wherever the project defines or uses it, tests and breakpoints included.',
    submitLabel: 'Rename',
    initial: word,
    async onSubmit(name) {
      const edits = await call('language.rename', { cursor, name, drafts: currentDrafts() });
      if (edits.length === 0) return;
      await applyEdits(edits);
      forgetHits();
      await call('language.renamed', { kind, name: old, to: name, drafts: currentDrafts() });
      const files = new Set(edits.map(({ source }) => source.file));
      notify('success', `Renamed ${count(edits.length, 'place')} in ${count(files.size, 'file')}.`);
    },
  });
}
