import fc from 'fast-check';
import { expect, it } from 'vitest';
import { complete, suggest } from './completion';
import { printEntry } from './print';

const named = (name: string) => ({ name, summary: '' });
const COMMANDS = [
  { ...named('check'), flags: [named('--json')] },
  { ...named('chat'), flags: ['--agent', '--allow', '--json'].map(named) },
];

it.each([
  ['che', 'check '],
  ['botbench cha', 'botbench chat '],
  ['ch', 'ch'],
  ['chat --json ', 'chat --json --a'],
  ['chat --ag', 'chat --agent '],
  ['check --ag', 'check --ag'],
  ['help che', 'help check '],
])('completes "%s" to "%s"', (line, completed) => {
  expect(complete(line, suggest(line, COMMANDS))).toBe(completed);
});

it('lets no text bring control characters of its own', () => {
  const hostile = fc.string({
    unit: fc.constantFrom('\x1b', '\x9b', '\x07', '\r', '\n', '\b', '[2J', ']8;;', 'a'),
  });
  // eslint-disable-next-line no-control-regex -- the colours that printing adds
  const withoutColours = (text: string) => text.replace(/\x1b\[\d+m/g, '');
  fc.assert(
    fc.property(hostile, (text) => {
      expect(withoutColours(printEntry({ kind: 'output', text }, false))).toMatch(/^[\P{Cc}\n]*$/u);
      expect(withoutColours(printEntry({ kind: 'log', topic: 'says', time: 0, text }, false))).toMatch(
        /^\P{Cc}*\n$/u,
      );
    }),
  );
});
