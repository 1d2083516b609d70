// Changes to a topic or variable, with what must follow them.
import { NO_TOPIC } from '#shared/dialogues/dialogue-file';
import { isName, splitPlaceholders } from '#shared/dialogues/placeholders';
import { isRecord } from '#shared/documents/fields';
import type { Edit } from '#shared/json-text/edit';
import { Refusal } from '#shared/problems/refusal';
import { inside, type Source } from '#shared/problems/source';
import { textAt, valueAt, type Written } from '../kit/values';
import { keysAt, repliesIn } from './written';

function activators(file: string, root: Written, topic: string): Source[] {
  return repliesIn(root)
    .map((path) => ({ file, path: [...path, 'activate'] }))
    .filter(({ path }) => textAt(root, ...path) === topic);
}

/** Refuses a name that a new or renamed topic cannot have. */
export function checkTopicName(root: Written, name: string): void {
  if (name === '' || name === NO_TOPIC)
    throw new Refusal('invalid', `A topic needs a name other than "${NO_TOPIC}", which ends a topic.`);
  if (keysAt(root, 'topics').includes(name))
    throw new Refusal('conflict', `There is a topic "${name}" already. Choose another name.`);
}

export function renameTopic(file: string, root: Written, topic: string, name: string): Edit[] {
  checkTopicName(root, name);
  return [
    ...activators(file, root, topic).map((source): Edit => ({ kind: 'set', source, value: name })),
    { kind: 'rename-key', source: { file, path: ['topics', topic] }, key: name },
  ];
}

export function removeTopic(file: string, root: Written, topic: string): Edit[] {
  const others = activators(file, root, topic).filter(({ path }) => path[1] !== topic);
  return [...others, { file, path: ['topics', topic] }].map((source) => ({ kind: 'remove', source }));
}

export function renameVariable(file: string, root: Written, variable: string, name: string): Edit[] {
  const declared = keysAt(root, 'variables');
  if (!isName(name))
    throw new Refusal(
      'invalid',
      'A variable’s name begins with a letter, and holds only letters, digits, _ and -.',
    );
  if (declared.includes(name))
    throw new Refusal('conflict', `There is a variable "${name}" already. Choose another name.`);

  // `$items_2$`, `$items_duplicate$` and `$clear_items$` speak of `items`, unless they are variables themselves.
  function renamed(written: string): string {
    if (written === variable) return name;
    if (declared.includes(written)) return written;
    if (written === `clear_${variable}`) return `clear_${name}`;
    const suffix = written.slice(variable.length);
    return written.startsWith(variable) && /^_(\d+|duplicate)$/.test(suffix) ? name + suffix : written;
  }

  function editsIn(source: Source, value: Written): Edit[] {
    if (Array.isArray(value)) return value.flatMap((item, at) => editsIn(inside(source, at), item));
    if (isRecord(value))
      return Object.keys(value).flatMap((key) => editsIn(inside(source, key), valueAt(value, key)));
    const before = textAt(value);
    const after = splitPlaceholders(before).reduceRight<string>((text, piece) => {
      if (typeof piece === 'string' || piece.sigil !== '$') return text;
      const start = piece.span.start + 1;
      return text.slice(0, start) + renamed(piece.name) + text.slice(start + piece.name.length);
    }, before);
    return after === before ? [] : [{ kind: 'set', source, value: after }];
  }

  return [
    ...repliesIn(root).flatMap((path) => editsIn({ file, path }, valueAt(root, ...path))),
    { kind: 'rename-key', source: { file, path: ['variables', variable] }, key: name },
  ];
}
