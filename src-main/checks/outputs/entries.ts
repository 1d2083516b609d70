// Mistakes that one output set shows by itself.
import { isRecord } from '#shared/documents/fields';
import type { Document } from '#shared/documents/kinds';
import type { OutputEntry, OutputItem } from '#shared/documents/outputs';
import { groupBy } from '#shared/grouping';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { cached } from '../cached';
import { removal } from '../fixes';
import { isMeantAsTemplate, readTemplate } from '../templates/reading';
import { warning } from '../warning';

export interface PlacedEntry {
  readonly entry: OutputEntry;
  readonly source: Source;
  readonly set: Document<'outputs'>;
}

export interface PlacedItem {
  readonly item: OutputItem | null;
  /** Of its bubble in the entry. */
  readonly position: number;
  readonly source: Source;
}

export const entriesOf = cached((set: Document<'outputs'>): readonly PlacedEntry[] =>
  set.content.outputSet.map((entry, at) => ({
    entry,
    set,
    source: { file: set.file, path: ['outputSet', at] },
  })),
);

export function itemsOf({ entry, source }: PlacedEntry): PlacedItem[] {
  const items: PlacedItem[] = [];
  entry.outputs.forEach(({ valueAlternatives }, position) =>
    valueAlternatives.forEach((item, at) =>
      items.push({ item, position, source: inside(source, 'outputs', position, 'valueAlternatives', at) }),
    ),
  );
  return items;
}

export function entryFindings(set: Document<'outputs'>): Finding[] {
  const findings = emptyLanguage(set);
  for (const placed of entriesOf(set)) {
    for (const item of itemsOf(placed)) findings.push(...itemFindings(item));
    placed.entry.quickReplies.forEach((reply, at) =>
      findings.push(...unrendered(reply, inside(placed.source, 'quickReplies', at), IN_QUICK_REPLY)),
    );
  }
  for (const entries of groupBy(entriesOf(set), ({ entry }) => entry.action).values())
    if (entries.length > 1 || entries[0]?.entry.timesOccurred !== 0) findings.push(...countFindings(entries));
  return findings;
}

const IN_QUICK_REPLY =
  'The server never renders a quick reply, so the braces arrive as they are. Write it out, or build it in an HTTP call.';
const IN_PLAIN_FIELD =
  'The server does not render this field, so the braces arrive as they are. Write it out, or use a field that is rendered.';

function emptyLanguage({ file, content }: Document<'outputs'>): Finding[] {
  if (content.lang?.trim() !== '') return [];
  const message = 'The server takes an empty "lang" for a language, so this set never speaks. Remove it.';
  return [
    warning('output-empty-lang', { file, path: ['lang'] }, message, removal({ file, path: [] }, 'lang')),
  ];
}

function itemFindings({ item, source }: PlacedItem): Finding[] {
  switch (item?.type) {
    case undefined: {
      const fix = { title: 'Remove it', edits: [{ kind: 'remove', source }] } as const;
      return [
        warning(
          'output-null-item',
          source,
          'The server fails the turn when it draws this null. Remove it.',
          fix,
        ),
      ];
    }
    case 'text':
      if (item.text !== undefined) return [];
      return [
        warning('output-without-text', source, 'The server sends an empty bubble for this item. Add "text".'),
      ];
    case 'quickReply':
      return unrendered(item, source, IN_QUICK_REPLY);
    case 'inputField':
      return unrendered(item.subType, inside(source, 'subType'), IN_PLAIN_FIELD);
    case 'button': {
      const nested = Object.entries(item.onPress ?? {}).filter(([, value]) => typeof value !== 'string');
      return unrendered(
        { buttonType: item.buttonType, onPress: Object.fromEntries(nested) },
        source,
        IN_PLAIN_FIELD,
      );
    }
    default:
      return [];
  }
}

function unrendered(value: unknown, source: Source, message: string): Finding[] {
  if (typeof value === 'string') {
    const isMeant = value.includes('{') && isMeantAsTemplate(readTemplate(value, source));
    return isMeant ? [warning('output-field-not-rendered', source, message)] : [];
  }
  const parts = Array.isArray(value) ? [...value.entries()] : isRecord(value) ? Object.entries(value) : [];
  return parts.flatMap(([key, part]) => unrendered(part, inside(source, key), message));
}

/** The entries are those of one action. */
function countFindings(entries: readonly PlacedEntry[]): Finding[] {
  const byCount = [...groupBy(entries, ({ entry }) => entry.timesOccurred)].sort(
    ([left], [right]) => left - right,
  );
  // An entry that only adds quick replies to another is a way to organise them.
  const findings = byCount.flatMap(([count, same]) =>
    same
      .filter(({ entry }) => entry.outputs.length > 0)
      .slice(1)
      .map(({ source }) => {
        const message = `An earlier entry has this action and "timesOccurred": ${count}, and the server does not choose between them. Merge the two, or raise the number.`;
        return warning('output-duplicate-entry', inside(source, 'action'), message);
      }),
  );
  const gap = byCount.findIndex(([count], at) => count !== at);
  const after = byCount[gap]?.[1][0];
  if (!after) return findings;
  const message = `No entry of this action has "timesOccurred": ${gap}, so at that count the server takes the highest, ${byCount.at(-1)?.[0]}. Number them 0, 1, 2…; an entry without outputs says nothing.`;
  return [...findings, warning('output-count-gap', inside(after.source, 'timesOccurred'), message)];
}
