import type { Completion, Cursor } from '#shared/contract/language';
import type { Entity } from '#shared/dialogues/entity';
import { splitPlaceholders } from '#shared/dialogues/placeholders';
import { textAt, type Written } from '../kit/values';
import { keysAt } from './written';

/** A placeholder up to the cursor. The name of a column may hold spaces. */
const BEGUN = /(?<!\\)[$%](?:[\p{L}_][\p{L}\p{M}\p{N}_-]*(?:\.[^$%\n]*)?)?$/u;

type Offer = readonly [text: string, detail: string];

const COMMANDS: readonly Offer[] = [
  ['$clear$', 'forgets all variables'],
  ['$reset$', 'also ends the topic'],
];

export function completeDialogue(
  root: Written,
  entities: readonly Entity[],
  { source: { path }, text, offset }: Cursor,
): Completion[] {
  const completion = (start: number, [label, detail]: Offer): Completion => ({
    label,
    kind: 'member',
    detail,
    text: label,
    span: { start, end: offset },
  });
  const matching = (start: number, offers: readonly Offer[]): Completion[] =>
    offers
      .filter(([label]) => label.toLowerCase().startsWith(text.slice(start, offset).toLowerCase()))
      .map((offer) => completion(start, offer));

  if (path[0] === 'variables')
    return path[2] === 'entity'
      ? matching(
          0,
          entities.map(({ name, file }) => [name, file]),
        )
      : [];

  // The sign that closes a placeholder begins none.
  const closed = splitPlaceholders(text.slice(0, offset)).findLast((piece) => typeof piece !== 'string');
  const from = closed?.span.end ?? 0;
  const begun = BEGUN.exec(text.slice(from, offset));
  return begun ? matching(from + begun.index, offersIn(root, entities, path.includes('ask'))) : [];
}

function offersIn(root: Written, entities: readonly Entity[], isPhrasing: boolean): Offer[] {
  const columnsOf = (entity: Entity | undefined, sigil: string, name: string): Offer[] =>
    isPhrasing || !entity
      ? []
      : entity.columns.map((column) => [`${sigil}${name}.${column}${sigil}`, 'column']);
  const variables = keysAt(root, 'variables').flatMap((name): Offer[] => {
    const type = textAt(root, 'variables', name, 'type');
    const entityName = textAt(root, 'variables', name, 'entity').toLowerCase();
    const entity = entities.find((each) => each.name.toLowerCase() === entityName);
    const triggers: Offer[] = [
      [`$${name}_2$`, 'its second value'],
      [`$${name}_duplicate$`, 'a value that it has'],
    ];
    return [
      [`$${name}$`, type],
      ...columnsOf(entity, '$', name),
      ...(isPhrasing && type === 'collection' ? triggers : []),
      ...(isPhrasing ? [] : [[`$clear_${name}$`, 'forgets it'] as const]),
    ];
  });
  return [
    ...variables,
    ...(isPhrasing ? [] : COMMANDS),
    ...entities.flatMap((entity): Offer[] => [
      [`%${entity.name}%`, entity.file],
      ...columnsOf(entity, '%', entity.name),
    ]),
  ];
}
