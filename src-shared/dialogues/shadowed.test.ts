import { describe, expect, it } from 'vitest';
import type { DialogueFile } from './dialogue-file';
import type { FindEntity } from './entity';
import { shadowedDialogues } from './shadowed';

const variables: DialogueFile['variables'] = {
  age: { type: 'number', range: '>=0 <=120' },
  child: { type: 'number', range: '>0 <18' },
  text: { type: 'text' },
  place: { type: 'location' },
  size: { type: 'enumeration', values: 'small, extra large' },
  top: { type: 'collection', values: 'ham' },
  dish: { type: 'entity', entity: 'Food' },
};
const findFood: FindEntity = (name) => ({
  name,
  file: '',
  columns: ['name'],
  rows: [{ line: 2, cells: ['Apples'], synonyms: [] }],
});

function isShadowed(first: string, second: string): boolean {
  return (
    shadowedDialogues({ variables, topics: { default: [{ ask: first }, { ask: second }] } }, findFood)
      .length > 0
  );
}

describe('shadowed dialogues', () => {
  it.each([
    ['help', 'HELP!'],
    ['peanuts', 'what peanuts cost'],
    ['how much', 'how very much'],
    ['%food%', 'price $dish$'],
    ['price %food%', 'price of apples'],
    ['$age$', 'I am $child$'],
    ['say $text$', 'say hello'],
    ['$size$', 'small one'],
    ['$top$', '$top_2$'],
  ])('"%s" shadows "%s"', (first, second) => expect(isShadowed(first, second)).toBe(true));

  it.each([
    ['what peanuts cost', 'peanuts'],
    ['how much', 'much how'],
    ['open', 'opening'],
    ['very very', 'very'],
    ['price %food%', 'price of tea'],
    ['$child$', '$age$'],
    ['say $text$', 'say'],
    ['$size$', 'extra large'],
    ['$top_2$', '$top$'],
    ['$top_2$', 'ham'],
    ['in $place$', 'in time'],
    ['$typo$', '$typo$'],
    ['?', 'help'],
  ])('"%s" does not shadow "%s"', (first, second) => expect(isShadowed(first, second)).toBe(false));

  it('are shadowed only by priority and by their own topic, wherever those are written', () => {
    const topics = {
      default: [{ ask: 'yes' }, { ask: 'help me' }],
      one: [{ ask: 'yes' }, { ask: ['yes please', 'sure'] }],
      two: [{ ask: ['yes', 'yes yes'] }],
      priority: [{ ask: 'help' }],
    };
    const found = shadowedDialogues({ topics }).map(({ dialogue, isUseless, phrasings }) => [
      dialogue.path.join('/'),
      isUseless,
      phrasings.map(({ phrasing, by }) => `${phrasing.text} < ${by.phrasing.path.join('/')}`),
    ]);
    expect(found).toEqual([
      ['topics/one/1', false, ['yes please < topics/one/0/ask']],
      ['topics/default/1', true, ['help me < topics/priority/0/ask']],
    ]);
  });
});
