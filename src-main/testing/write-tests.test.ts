import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readTests } from './read-tests';
import { appendTest, newTestFile, replaceValue, testOf } from './write-tests';

const turn = (input: string, ...says: string[]) =>
  ({
    stimulus: { kind: 'say', input, context: new Map() },
    says,
    offers: [],
    actions: [],
    state: 'READY',
  }) as const;
const read = (text: string) => readTests('tests/a.yaml', text).content?.tests;

it('writes any text so that it reads back the same', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('007', 'null', 'a: b', '- a\n b', ' x ')),
      (text) => {
        const written = appendTest(
          newTestFile(undefined, [testOf({ name: 'a' }, [turn('')])]),
          testOf({ name: 'b' }, [turn(''), turn(text, text, 'b')]),
        );
        expect(read(written)?.[1]?.steps[1]).toEqual({ say: text, expect: { says: [text, 'b'] } });
      },
    ),
  );
});

it.each(['', 'tests: []', 'tests:\r\n- name: a # mine\r\n  steps: [say: x]\r\nagent: b\r\n'])(
  'adds a test to %j',
  (text) => {
    const written = appendTest(text, testOf({ name: 'new' }, [turn('', 'Hi')]));
    expect(read(written)?.at(-1)).toEqual({ name: 'new', steps: [{ expect: { says: 'Hi' } }] });
    expect(written.includes('# mine')).toBe(text.includes('# mine'));
  },
);

it('accepts a reply by changing nothing but the old one', () => {
  const file = (says: string) =>
    `tests:\n  - name: a   # mine\n    steps:\n      - expect:\n          says: ${says} # was\n      - say: x\n`;
  expect(replaceValue(file('Old'), ['tests', 0, 'steps', 0, 'expect', 'says'], 'New: text')).toBe(
    file('"New: text"'),
  );
});
