import type { Mention } from '#main/outline/mentions';
import type { Cursor, Explanation } from '#shared/contract/language';
import type { Memory } from '#shared/conversation/memory';
import { occurrencesOf, wordAt } from './find';
import { RESERVED } from './glossary';
import { isDefinition, NOUNS, spanOf } from './names';
import { choiceInTemplate } from './template-words';
import type { Workspace } from './workspace';

const MOST_FILES_NAMED = 3;
const READING_SLOTS = new Set(['template', 'template-expression', 'path']);

export function explain(workspace: Workspace, cursor: Cursor, memory?: Memory): Explanation | undefined {
  const word = wordAt(workspace, cursor);
  if (word) return explainName(workspace, word);

  const slot = workspace.slotAt(cursor);
  const choice =
    slot && READING_SLOTS.has(slot.kind)
      ? choiceInTemplate(workspace, slot, cursor.offset, memory)
      : undefined;
  if (!choice) return undefined;
  const { span, candidates } = choice;
  const found = candidates.find(({ label }) => label === cursor.text.slice(span.start, span.end));
  if (!found) return undefined;
  const detail = found.detail();
  const title = found.label + (found.kind === 'member' || !detail ? detail : `: ${detail}`);
  return { span, title, lines: found.documentation ? [found.documentation] : [] };
}

function explainName(workspace: Workspace, word: Mention): Explanation {
  const { kind, name } = word;
  const words = occurrencesOf(workspace, word);
  const definitions = words.filter(isDefinition);
  const uses = words.filter((one) => !isDefinition(one));
  const meaning = RESERVED[kind]?.get(kind === 'expression' ? name.replace(/\(.*/s, '') : name);
  const lacking = kind === 'file' ? 'There is no such file.' : 'Nothing in the project defines it.';
  const origin = definitions.length > 0 ? `Defined ${whereabouts(definitions)}.` : lacking;
  const isSelfEvident =
    kind === 'file' ? definitions.length > 0 : name.includes('*') || (meaning && definitions.length === 0);
  return {
    span: spanOf(word),
    title: `${name}: ${NOUNS[kind]}`,
    lines: [
      ...(meaning ? [meaning] : []),
      ...(isSelfEvident ? [] : [origin]),
      uses.length > 0 ? `Used ${whereabouts(uses)}.` : 'No other place names it.',
    ],
  };
}

function whereabouts(words: readonly Mention[]): string {
  const files = [...new Set(words.map(({ source }) => source.file))];
  const more = files.length > MOST_FILES_NAMED ? ` and ${files.length - MOST_FILES_NAMED} more` : '';
  const times = words.length > 1 ? `${words.length} times ` : '';
  return `${times}in ${files.slice(0, MOST_FILES_NAMED).join(', ')}${more}`;
}
