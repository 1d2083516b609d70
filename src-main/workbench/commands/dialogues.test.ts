// Dialogues as the window sees them.
import { describe, expect, it } from 'vitest';
import { openDebugging } from '../../../test-support/debugging';
import { temporaryFolder } from '../../../test-support/folders';
import { SHOP, SHOP_FILE, shopBot } from '../../../test-support/shop';

const at = (...path: (string | number)[]) => ({ file: SHOP_FILE, path });

describe('adding a dialogue', () => {
  const dialogue = { ask: 'parking', answer: 'Behind the shop, free.' };

  it('changes no other line, and answers in the next turn', async () => {
    const { call, bench, start, say, said } = await openDebugging(temporaryFolder(shopBot()));
    const id = await start();
    expect(await call('dialogues.add', { file: SHOP_FILE, dialogue })).toEqual(at('topics', 'default', 1));
    expect(bench.project.read(SHOP_FILE).text).toBe(
      SHOP.replace('fallback', '    - { ask: parking, answer: "Behind the shop, free." }\nfallback'),
    );
    await say(id, 'Is there parking?');
    expect((await said(id)).at(-1)).toBe(dialogue.answer);
  });

  it('begins a file and a topic, and leaves unsaved or broken text alone', async () => {
    const { call, bench } = await openDebugging(temporaryFolder(shopBot('topics: [')));
    const file = 'dialogues/new.yaml';
    await call('dialogues.add', { file, topic: 'visit', dialogue });
    expect(bench.project.document('dialogues', file)?.content.topics).toEqual({ visit: [dialogue] });
    await expect(call('dialogues.add', { file, dialogue, unsaved: [file] })).rejects.toThrow('unsaved edits');
    await expect(call('dialogues.add', { file: SHOP_FILE, dialogue })).rejects.toThrow('has errors');
  });
});
