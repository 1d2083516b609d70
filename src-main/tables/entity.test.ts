import { expect, it } from 'vitest';
import { readEntity } from './entity';

const read = (text: string) => readEntity('entities/Food.csv', text);

it.each(
  Object.entries({
    commas: 'name,synonyms,price\napple,"apples, pomme","1,20"\njam,,2\n',
    'semicolons and German headings': 'name;Synonyme;price\r\napple;apples|pomme;1,20\r\njam;;2',
    'a column for each synonym': 'name\tprice\tSynonym 1\tSYNONYM 2\napple\t1,20\tapples\tpomme\njam\t2',
    'a full title and empty columns':
      ';Prices;of;2024\n;name;;synonyms;price;\n;apple;;"apples\npomme";1,20;\n;;;;;\n;jam;;;2;',
    'a repeated header': 'name;synonyms;price\napple;apples, pomme;1,20\nname;synonyms;price\njam;;2',
  }),
)('reads an entity with %s', (_, text) => {
  expect(read(text)).toMatchObject({
    problems: [],
    entity: {
      name: 'Food',
      columns: ['name', 'price'],
      rows: [
        { cells: ['apple', '1,20'], synonyms: ['apples', 'pomme'] },
        { cells: ['jam', '2'], synonyms: [] },
      ],
    },
  });
});

it.each([
  ['name,price\napple,1,20', 2, 9, 'column C, which has no heading in line 1'],
  ['name,Price,price\napple,1,2', 1, 12, 'Two columns are called "price"'],
  ['name,price\napple,"1', 2, 7, 'never closed'],
  ['\n,,\n', 1, 1, 'empty'],
])('gives no entity for %j, and says why', (text, line, column, cause) => {
  expect(read(text)).toEqual({
    problems: [
      expect.objectContaining({ severity: 'error', line, column, message: expect.stringContaining(cause) }),
    ],
  });
});

it('skips a row that has no name or that of an earlier one, with a warning', () => {
  const { entity, problems } = read('name,price\n\napple,1\n,2\nApple,3');
  expect(entity?.rows).toEqual([{ line: 3, cells: ['apple', '1'], synonyms: [] }]);
  expect(problems).toMatchObject([
    { code: 'entity-row-unnamed', line: 4 },
    { code: 'entity-row-twice', line: 5 },
  ]);
});

it('skips a last row that adds up the others, but not one that is only called Total', () => {
  const brands = 'name;price\nShell;1,5\nAral;2\nTotal;';
  expect(read(`${brands}3,50`)).toMatchObject({
    entity: { rows: [{}, {}] },
    problems: [{ code: 'entity-row-total' }],
  });
  expect(read(`${brands}1,80`)).toMatchObject({ entity: { rows: [{}, {}, {}] }, problems: [] });
});
