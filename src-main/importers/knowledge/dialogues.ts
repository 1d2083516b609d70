// Entries as dialogues, in an order in which each question gets its own answer.
import { listOf, type Dialogue, type Reply } from '#shared/dialogues/dialogue-file';
import { parsePhrasing } from '#shared/dialogues/phrasing';
import { escapePlaceholders } from '#shared/dialogues/placeholders';
import { addTo } from '#shared/grouping';
import { quote, type Entry, type Knowledge, type Skipped } from './knowledge';

function wordsOf(phrasing: string): string[] {
  return parsePhrasing(phrasing, undefined).map((part) =>
    part.kind === 'word' ? part.word : part.placeholder.written,
  );
}

/** Equal for phrasings that match the same messages. */
export function keyOf(phrasing: string): string {
  return wordsOf(phrasing).join(' ');
}

export function toReply({ answer, isHtml }: NonNullable<Knowledge['fallback']>): Reply {
  return { answer: escapePlaceholders(answer), ...(isHtml && { html: true }) };
}

/** Of two entries with one phrasing, the first keeps it. */
export function toDialogues(entries: readonly Entry[]): { dialogues: Dialogue[]; skipped: Skipped[] } {
  const owners = new Map<string, Entry>();
  const skipped: Skipped[] = [];
  const dialogues = entries.flatMap((entry) => {
    const phrasings = entry.phrasings.filter((phrasing) => {
      const key = keyOf(escapePlaceholders(phrasing));
      const owner = owners.get(key);
      const fault = key ? owner && owner !== entry && `line ${owner.line} asks the same` : 'it has no words';
      if (fault) skipped.push({ line: entry.line, message: `${quote(phrasing)} was skipped: ${fault}.` });
      if (!owner) owners.set(key, entry);
      return key && !owner;
    });
    return phrasings.length > 0 ? [toDialogue(entry, phrasings)] : [];
  });
  return { dialogues, skipped };
}

function toDialogue(entry: Entry, phrasings: readonly string[]): Dialogue {
  const { topics, link, image, buttons = [] } = entry;
  const asked = phrasings.map((phrasing) => escapePlaceholders(phrasing.replace(/\s+/g, ' ').trim()));
  // A slash would begin a subtopic.
  const category = topics.map((topic) => topic.replaceAll('/', '∕')).join('/');
  return {
    ask: asked.length === 1 ? asked.join() : asked,
    ...toReply(entry),
    ...(link && { link: escapePlaceholders(link) }),
    ...(image && { image: escapePlaceholders(image) }),
    ...(buttons.length > 0 && { buttons: buttons.map(escapePlaceholders) }),
    ...(category && { category }),
  };
}

/** Each goes last, or just before the first dialogue that would take one of its questions away. */
export function arrange(present: readonly Dialogue[], added: readonly Dialogue[]): Dialogue[] {
  const order = [...present];
  // A phrasing matches only what has all its words, so one of them is enough to find it by.
  const byWord = new Map<string, { readonly words: readonly string[]; readonly dialogue: Dialogue }[]>();
  const phrasingsOf = ({ ask }: Dialogue): string[][] => listOf(ask).map(wordsOf);
  function index(dialogue: Dialogue): void {
    for (const words of phrasingsOf(dialogue)) {
      const load = (word: string): number => byWord.get(word)?.length ?? 0;
      const rarest = words.reduce((best, word) => (load(word) < load(best) ? word : best), words[0] ?? '');
      addTo(byWord, rarest, { words, dialogue });
    }
  }

  present.forEach(index);
  for (const dialogue of added) {
    const rivals = phrasingsOf(dialogue).flatMap((asked) =>
      asked.flatMap((word) => byWord.get(word) ?? []).filter(({ words }) => occurInOrder(words, asked)),
    );
    const at = rivals.reduce((first, rival) => Math.min(first, order.indexOf(rival.dialogue)), order.length);
    order.splice(at, 0, dialogue);
    index(dialogue);
  }
  return order;
}

function occurInOrder(words: readonly string[], within: readonly string[]): boolean {
  return within.reduce((found, word) => found + Number(word === words[found]), 0) === words.length;
}
