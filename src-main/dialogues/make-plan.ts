import type { DialogueFile } from '#shared/dialogues/dialogue-file';
import type { FindEntity } from '#shared/dialogues/entity';
import { inReadingOrder, type ListedPhrasing } from '#shared/dialogues/phrasing';
import {
  didYouMean,
  report,
  usesOf,
  type Phrasing,
  type PlaceholderElement,
  type Plan,
  type Scope,
  type SlotUse,
} from './plan';
import { declareVariables, entitySlot, missingEntity } from './slots';

/** More of either would let a long message keep a phrasing's pattern busy past the limit for a match. */
const MOST_PARTS = 100;
const MOST_PLACEHOLDERS = 12;

export function makePlan(file: string, content: DialogueFile, findEntity: FindEntity): Plan {
  const scope: Scope = {
    root: { file, path: [] },
    name: file.replace(/^dialogues\/|\.ya?ml$/gi, ''),
    content,
    findings: [],
    findEntity,
    variables: new Map(),
    tables: new Map(),
    entitySlots: new Map(),
  };
  declareVariables(scope);

  const dialogues = inReadingOrder(content);
  const sound = dialogues.flatMap((dialogue) => {
    if (dialogue.phrasings.length === 0) {
      report(
        scope,
        'warning',
        'empty-phrasing',
        { file, path: [...dialogue.path, 'ask'] },
        'This dialogue has no phrasing, so it never answers. Add one.',
      );
    }
    return dialogue.phrasings.flatMap((listed) => {
      const parts = resolve(scope, listed);
      return parts ? { dialogue, listed, parts } : [];
    });
  });
  const width = String(sound.length).length;
  const phrasings = sound.map((phrasing, at) => ({ ...phrasing, rank: String(at).padStart(width, '0') }));
  const asked = [...new Set(phrasings.flatMap(usesOf).map(({ slot }) => slot))];
  return { ...scope, dialogues, phrasings, asked };
}

function resolve(scope: Scope, { elements, path }: ListedPhrasing): Phrasing['parts'] | undefined {
  const source = { file: scope.root.file, path };
  if (elements.length === 0) {
    report(
      scope,
      'warning',
      'empty-phrasing',
      source,
      'This phrasing has no word, so it never matches. Add one; punctuation does not count.',
    );
    return undefined;
  }
  if (
    elements.length > MOST_PARTS ||
    elements.filter(({ kind }) => kind !== 'word').length > MOST_PLACEHOLDERS
  ) {
    const limit = `${MOST_PARTS} words and ${MOST_PLACEHOLDERS} placeholders`;
    report(
      scope,
      'error',
      'long-phrasing',
      source,
      `A phrasing can have at most ${limit}. Keep only the words that matter.`,
    );
    return undefined;
  }
  const parts = elements.map((element) =>
    element.kind === 'word' ? element.word : resolveUse(scope, element, path),
  );
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

function resolveUse(
  scope: Scope,
  element: PlaceholderElement,
  path: ListedPhrasing['path'],
): SlotUse | undefined {
  const { name, sigil, column, span, written } = element.placeholder;
  const source = { file: scope.root.file, path, span };
  if (element.kind === 'unknown') {
    const remedy = `${didYouMean(name, scope.variables.keys())}Declare it under "variables", or correct the name.`;
    report(scope, 'error', 'unknown-variable', source, `There is no variable "${name}". ${remedy}`);
    return undefined;
  }
  if (column !== undefined) {
    const remedy = `Write ${sigil}${name}${sigil} here, and ${written} in the answer.`;
    report(
      scope,
      'error',
      'column-in-phrasing',
      source,
      `Users name a row by its first column or a synonym. ${remedy}`,
    );
    return undefined;
  }
  if (element.kind === 'variable') {
    const slot = scope.variables.get(element.name);
    return slot && { slot, trigger: element.trigger, written };
  }
  const slot = entitySlot(scope, element.name, source);
  if (!slot) report(scope, 'error', 'unknown-entity', source, missingEntity(name));
  return slot && { slot, trigger: undefined, written };
}
