import { expect, it } from 'vitest';
import { mentionsIn } from '#main/outline/mentions';
import type { Document } from '#shared/documents/kinds';
import { slotReader } from './slot-reader';

const outputs = (file: string, ...actions: string[]): Document =>
  ({ kind: 'outputs', file, content: { outputSet: actions.map((action) => ({ action })) } }) as Document;

it('reads again only the slots that changed or belong to another file', () => {
  const asked: string[] = [];
  const read = slotReader((slot) => {
    asked.push(slot.text);
    return mentionsIn(slot);
  });
  const found = (document: Document): string[] =>
    read(document).map(({ name, source }) => `${name} in ${source.file}`);

  expect(found(outputs('a', 'greet', 'part'))).toEqual(['greet in a', 'part in a']);
  expect(found(outputs('a', 'greet', 'party'))).toEqual(['greet in a', 'party in a']);
  expect(found(outputs('b', 'greet'))).toEqual(['greet in b']);
  expect(asked).toEqual(['greet', 'part', 'party', 'greet']);
});
