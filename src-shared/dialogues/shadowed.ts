// A phrasing is shadowed if every message that it matches is taken by a dialogue that is always read before it.
import { PRIORITY_TOPIC, type DialogueFile } from './dialogue-file';
import type { FindEntity } from './entity';
import {
  inReadingOrder,
  rankByRarity,
  type Element,
  type ListedDialogue,
  type ListedPhrasing,
} from './phrasing';
import { containsRange, parseRange } from './range';
import { namesOf, rowsOfValues } from './values';

export interface PlacedPhrasing {
  readonly dialogue: ListedDialogue;
  readonly phrasing: ListedPhrasing;
}

export interface Shadowed {
  readonly dialogue: ListedDialogue;
  /** All its phrasings are shadowed, so it never answers. */
  readonly isUseless: boolean;
  readonly phrasings: readonly { readonly phrasing: ListedPhrasing; readonly by: PlacedPhrasing }[];
}

type Earlier = PlacedPhrasing & { readonly rank: number };
type Placeholder = Exclude<Element, { kind: 'word' }>;
type IsNamed = (element: Placeholder, word: string) => boolean;

/** With `findEntity`, it also sees that `price %food%` shadows `price apples`. */
export function shadowedDialogues(
  content: Pick<DialogueFile, 'topics' | 'variables'>,
  findEntity?: FindEntity,
): Shadowed[] {
  return findShadowed(inReadingOrder(content), findEntity);
}

export function findShadowed(dialogues: readonly ListedDialogue[], findEntity?: FindEntity): Shadowed[] {
  const rarestFirst = rankByRarity(
    dialogues.flatMap(({ phrasings }) => phrasings.map(({ elements }) => elements)),
  );
  const isNamed = nameTester(findEntity);
  // Each is filed under its rarest word, which whatever it shadows must have too.
  const earlier = new Map<string, Earlier[]>();
  let rank = 0;

  function shadowOf({ topic }: ListedDialogue, { elements }: ListedPhrasing): PlacedPhrasing | undefined {
    const shadows = ['', ...rarestFirst(elements)].flatMap(
      (word) =>
        earlier
          .get(word)
          ?.find(
            ({ dialogue, phrasing }) =>
              (dialogue.topic === topic || dialogue.topic === PRIORITY_TOPIC) &&
              covers(phrasing.elements, elements, isNamed),
          ) ?? [],
    );
    const [first] = shadows.sort((a, b) => a.rank - b.rank);
    return first && { dialogue: first.dialogue, phrasing: first.phrasing };
  }

  return dialogues.flatMap((dialogue) => {
    const usable = dialogue.phrasings.filter(({ elements }) => elements.length > 0);
    const phrasings = usable.flatMap((phrasing) => {
      const by = shadowOf(dialogue, phrasing);
      return by ? { phrasing, by } : [];
    });
    for (const phrasing of usable) {
      const [word = ''] = rarestFirst(phrasing.elements);
      const entry = { dialogue, phrasing, rank: rank++ };
      if (!earlier.get(word)?.push(entry)) earlier.set(word, [entry]);
    }
    return phrasings.length > 0 ? { dialogue, isUseless: phrasings.length === usable.length, phrasings } : [];
  });
}

function covers(general: readonly Element[], specific: readonly Element[], isNamed: IsNamed): boolean {
  let covered = 0;
  for (const element of specific) {
    const wanted = general[covered];
    if (wanted && coversElement(wanted, element, isNamed)) covered++;
  }
  return covered === general.length;
}

function coversElement(general: Element, specific: Element, isNamed: IsNamed): boolean {
  if (general.kind === 'word') return specific.kind === 'word' && specific.word === general.word;
  if (general.kind === 'variable' && ['text', 'word'].includes(general.variable.type)) return true;
  if (specific.kind === 'word') return isNamed(general, specific.word);
  if (entityOf(general) !== undefined) return entityOf(general) === entityOf(specific);
  if (general.kind !== 'variable' || specific.kind !== 'variable') return false;

  const [one, other] = [general.variable, specific.variable];
  if (one.type === 'number' && other.type === 'number') {
    const [outer, inner] = [parseRange(one.range), parseRange(other.range)];
    return !!outer && !!inner && containsRange(outer, inner);
  }
  if (['date', 'time', 'location'].includes(one.type)) return one.type === other.type;
  return (
    general.name === specific.name && (general.trigger === undefined || general.trigger === specific.trigger)
  );
}

function entityOf(element: Placeholder): string | undefined {
  if (element.kind === 'entity') return element.name;
  return element.kind === 'variable' && element.variable.type === 'entity'
    ? element.variable.entity.toLowerCase()
    : undefined;
}

/** Reading the names of a large entity takes longer than all the rest, so it is done once for each version. */
const NAMES = new WeakMap<object, ReadonlyMap<string, number>>();

function nameTester(findEntity: FindEntity | undefined): IsNamed {
  return (element, word) => {
    const name = entityOf(element);
    const plain = element.kind === 'variable' && element.trigger === undefined ? element.variable : undefined;
    const owner = name === undefined ? (plain && 'values' in plain ? plain : undefined) : findEntity?.(name);
    if (!owner) return false;
    const names = NAMES.get(owner) ?? namesOf('rows' in owner ? owner.rows : rowsOfValues(owner));
    NAMES.set(owner, names);
    return names.has(word);
  };
}
