import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { renderTemplate } from '#main/engine/templates/render';
import { templatePath } from '#shared/templates/template-path';
import { emptyTurn } from '../../../test-support/bot';
import { counterBot } from '../../../test-support/counter-bot';
import { openDebugging } from '../../../test-support/debugging';
import { temporaryFolder } from '../../../test-support/folders';

const rule = (at: number) => ({ file: 'rules/main.json', path: ['behaviorGroups', 0, 'behaviorRules', at] });

async function after(inputs: string[], folder = temporaryFolder(counterBot())) {
  const window = await openDebugging(folder);
  const id = await window.start();
  for (const input of inputs) await window.say(id, input);
  return { ...window, id, folder, turn: { id, moment: inputs.length } };
}

describe('where a bubble came from', () => {
  it('leads from the input through rule and entry to the template', async () => {
    const { call, turn } = await after(['count']);
    expect(await call('why.provenance', { ...turn, list: 'output', position: 0 })).toMatchObject({
      input: 'count',
      rules: [{ source: rule(0) }],
      choice: { action: 'count', entries: [{ path: ['outputSet', 1] }] },
      templates: [{ template: 'Count {properties.count}', result: 'Count 1' }],
    });
  });

  it('names the alternative that was really drawn', async () => {
    const { call, said, id, turn } = await after(['roll']);
    const { delivery } = await call('why.provenance', { ...turn, list: 'output', position: 0 });
    expect(delivery?.drawn).toEqual({ alternative: Number((await said(id))[1]) - 1, of: 9 });
  });

  it("finds the earlier turn's quick reply after the server's undo", async () => {
    const { call, id } = await after(['count']);
    await call('chat.undoAsServer', { id });
    const { choice } = await call('why.provenance', { id, moment: 2, list: 'quickReplies', position: 0 });
    expect(choice?.action).toBe('CONVERSATION_START');
  });
});

describe('asking about rules and outputs', () => {
  it('lists first what happened, and agrees with each explanation', async () => {
    const { call, turn } = await after(['roll']);
    const { subjects } = await call('why.subjects', { ...turn, query: '' });
    expect(subjects.slice(0, 2).map(({ kind, name }) => `${kind} ${name}`)).toEqual([
      'rule roll',
      'output roll',
    ]);
    for (const { source, standing } of subjects)
      expect((await call('why.ask', { ...turn, source })).explanation.cause === 'happened').toBe(
        standing === 'happened',
      );
  });

  it('neither marks nor explains a file that has changed since the turn', async () => {
    const { call, edit, turn } = await after(['roll']);
    await edit('rules/main.json', 'do(roll)', 'do(dice)');
    expect((await call('why.happenings', turn)).files).toEqual(['outputs/main.json']);
    await expect(call('why.ask', { ...turn, source: rule(1) })).rejects.toThrow(
      'has changed since this turn',
    );
  });
});

describe("a property's history", () => {
  it('names who wrote each value, also after a restart', async () => {
    const { call, workbench, id, folder } = await after(['count', 'roll']);
    await call('chat.setProperty', { id, name: 'count', property: { value: 7, scope: 'longTerm' } });
    await workbench.close();
    const history = await (await openDebugging(folder)).call('why.propertyHistory', { id, name: 'count' });
    expect(history.map(({ moment, value, by, source }) => [moment, value, by, source?.path[3]])).toEqual([
      [1, 0, 'instruction', 0],
      [1, 1, 'instruction', 1],
      [3, 7, 'author', undefined],
    ]);
  });

  it("begins with what was recalled from the user's memory", async () => {
    const { call, start } = await after(['count']);
    expect(await call('why.propertyHistory', { id: await start(), name: 'count' })).toEqual([
      { moment: 0, value: 1, by: 'user-memory' },
    ]);
  });
});

it('a template path reads its value, whatever the keys', () => {
  const key = fc.oneof(
    fc.string(),
    fc.string({ unit: fc.constantFrom(...'\'"{}()[],.: \\\n?a') }),
    fc.constantFrom('size', 'keys', 'or', 'raw', 'get', '0', 'null'),
  );
  fc.assert(
    fc.property(key, key, (outer, inner) => {
      const data = new Map([['properties', new Map([[outer, [null, new Map([[inner, 'found']])]]])]]);
      const template = templatePath(['properties', outer, 1, inner]);
      expect(renderTemplate(emptyTurn(), template, { file: '', path: [] }, data)).toEqual({
        ok: true,
        text: 'found',
      });
    }),
  );
});
