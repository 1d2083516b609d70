// Adds dialogues to a file that has some. What is there stays as it is written.
import { isDeepStrictEqual } from 'node:util';
import { DEFAULT_TOPIC, listOf, type Dialogue, type DialogueFile } from '#shared/dialogues/dialogue-file';
import { inReadingOrder, isAlwaysRead, type ListedDialogue } from '#shared/dialogues/phrasing';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';
import { insertAll, reviseAll, setAt, type Revision } from './bulk-edits';
import { arrange, keyOf } from './dialogues';
import { quote } from './knowledge';

export interface Existing {
  readonly file: string;
  readonly text: string;
  readonly content: DialogueFile;
}

/** `kept` names what the file has in another version, and keeps. */
export function mergeDialogues(
  { file, text, content }: Existing,
  dialogues: readonly Dialogue[],
  fallback: DialogueFile['fallback'],
  overwrite: boolean,
): { text: string; kept: string[] } {
  const { added, revisions, kept } = compare(content, dialogues, overwrite);
  const present = content.topics[DEFAULT_TOPIC] ?? [];
  const merged = insertAll(file, reviseAll(file, text, revisions), present, arrange(present, added));
  if (!fallback || isDeepStrictEqual(content.fallback, fallback)) return { text: merged, kept };
  return overwrite || !content.fallback
    ? { text: applyEditsToYaml(merged, [setAt(file, ['fallback'], fallback)]), kept }
    : { text: merged, kept: [...kept, 'the fallback'] };
}

function compare(
  content: DialogueFile,
  dialogues: readonly Dialogue[],
  overwrite: boolean,
): { added: Dialogue[]; revisions: Revision[]; kept: string[] } {
  const owners = ownersOfPhrasings(content);
  const [added, revisions, kept]: [Dialogue[], Revision[], string[]] = [[], [], []];
  const matched = new Set<ListedDialogue>();
  for (const dialogue of dialogues) {
    const { ask, ...reply } = dialogue;
    const phrasings = listOf(ask);
    const found = phrasings.map((phrasing) => owners.get(keyOf(phrasing)));
    const fresh = phrasings.filter((_, at) => !found[at]);
    const what = `the answer to ${quote(phrasings[0] ?? '')}`;
    // Two different questions may well share a keyword.
    const twin = found.find(
      (one, at) => one && !matched.has(one) && (at === 0 || one.dialogue.answer === reply.answer),
    );
    if (!twin) {
      if (fresh.length > 0)
        added.push(fresh.length === phrasings.length ? dialogue : { ...dialogue, ask: fresh });
      else if (found[0]?.dialogue.answer !== reply.answer) kept.push(what);
      continue;
    }
    matched.add(twin);
    const differing = Object.entries({ ...reply, html: reply.html || undefined }).filter(
      ([field, value]) => !isDeepStrictEqual(twin.dialogue[field as keyof Dialogue], value),
    );
    const fields = overwrite ? differing : [];
    if (!overwrite && differing.length > 0) kept.push(what);
    const longer = fresh.length > 0 ? [['ask', [...listOf(twin.dialogue.ask), ...fresh]] as const] : [];
    if (longer.length + fields.length > 0)
      revisions.push({ topic: twin.topic, position: twin.index, fields: [...longer, ...fields] });
  }
  return { added, revisions, kept };
}

/** Within a topic of its own, a phrasing means something else than the question that it resembles. */
function ownersOfPhrasings(content: DialogueFile): Map<string, ListedDialogue> {
  const listed = inReadingOrder(content).filter(({ topic }) => isAlwaysRead(topic));
  return new Map(
    listed.flatMap((one) => one.phrasings.map(({ text }) => [keyOf(text), one] as const)).reverse(),
  );
}
