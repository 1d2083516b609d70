import { describe, expect, it, vi } from 'vitest';
import type { TraceEvent } from '#shared/trace/trace';
import { compile, step, talkTo, type Played, type Talk } from '../../../test-support/bot';

const FILE = 'outputs/main.json';
const RULES = { behaviorGroups: [{ behaviorRules: [{ name: 'Always', actions: ['go'], conditions: [] }] }] };

const text = (text: string): object => ({ type: 'text', text });
const output = (...valueAlternatives: unknown[]): object => ({ valueAlternatives });
const entry = (outputs: object[], rest: object = {}): object => ({ action: 'go', outputs, ...rest });

/** A bot that has the action `go` in every turn. */
function talk(set: object, options?: Parameters<typeof talkTo>[2], templatingSteps = 1): Promise<Talk> {
  const templating = Array.from({ length: templatingSteps }, () => step('templating'));
  const steps = [step('rules', 'rules/main.json'), step('output', FILE), ...templating];
  return talkTo(steps, { 'rules/main.json': RULES, [FILE]: set }, options);
}

function eventsOf<Kind extends TraceEvent['kind']>({ events }: Played, kind: Kind) {
  return events.filter((event): event is Extract<TraceEvent, { kind: Kind }> => event.kind === kind);
}

const place = ({ source }: TraceEvent): string => source.path.join('.');

describe('the output step', () => {
  it('traces each item to its place in the reply and in the file', async () => {
    const outputs = [output(text('A'), text('B')), output({ type: 'quickReply', value: 'Yes' })];
    const set = { outputSet: [entry(outputs, { quickReplies: [{ value: 'No' }] })] };
    const { say } = await talk(set, { world: { random: () => 0.9 } });
    const played = await say('hi', { outputExtra: [output(text('Sent'))] });

    expect(played.says).toEqual(['Sent', 'B']);
    const go = { action: 'go' };
    const only = { alternative: 0, of: 1 };
    expect(eventsOf(played, 'delivery').map((e) => [e.list, e.position, e.cause, e.drawn, place(e)])).toEqual(
      [
        ['output', 0, { contextKey: 'outputExtra' }, only, 'workflowSteps.1'],
        ['output', 1, go, { alternative: 1, of: 2 }, 'outputSet.0.outputs.0.valueAlternatives.1'],
        ['quickReplies', 0, go, only, 'outputSet.0.outputs.1.valueAlternatives.0'],
        ['quickReplies', 1, go, undefined, 'outputSet.0.quickReplies.0'],
      ],
    );
  });

  it('draws only where there is a choice', async () => {
    const random = vi.fn(() => 0);
    const outputs = [output(), output(text('A')), output(text('B'), text('C'))];
    await talk({ outputSet: [entry(outputs)] }, { world: { random } });
    expect(random).toHaveBeenCalledOnce();
  });

  it('says which entry spoke and why, and that an action has none', async () => {
    const outputSet = [5, 0].map((timesOccurred) => entry([], { timesOccurred }));
    const { opening, say } = await talk({ outputSet });
    expect(eventsOf(opening, 'output-choice')[0]).toMatchObject({
      action: 'CONVERSATION_START',
      entries: [],
    });
    expect(eventsOf(await say('hi'), 'output-choice')).toMatchObject([
      { count: 1, available: [0, 5], timesOccurred: 5, entries: [{ file: FILE, path: ['outputSet', 0] }] },
    ]);
  });

  it('counts anew after an undo', async () => {
    const outputSet = [0, 1, 2, 3].map((timesOccurred) =>
      entry([output(text(`#${timesOccurred}`))], { timesOccurred }),
    );
    const { say, apply } = await talk({ outputSet });
    await say('one');
    await say('two');
    await apply({ kind: 'undo' });
    expect([...(await say('two')).says, ...(await say('three')).says]).toEqual(['#2', '#3']);
  });

  it.each([
    [false, undefined],
    [true, 1],
  ])('with one entry and exhaustive %s gives the count %s', async (exhaustive, count) => {
    const { say } = await talk({ outputSet: [entry([])] }, { exhaustive });
    expect(eventsOf(await say('hi'), 'output-choice').map((event) => event.count)).toEqual([count]);
  });

  it('says that a set is silent for its language', async () => {
    const { opening } = await talk({ lang: 'en', outputSet: [] }, { context: { lang: 'en-GB' } });
    expect(eventsOf(opening, 'output-language')).toEqual([
      { kind: 'output-language', source: { file: FILE, path: ['lang'] }, expected: 'en', found: 'en-GB' },
    ]);
  });

  it('blames a null alternative', async () => {
    const { opening } = await talk({ outputSet: [entry([output(text('A')), output(null)])] });
    expect(opening.failure?.source.path).toEqual(['outputSet', 0, 'outputs', 1, 'valueAlternatives', 0]);
  });

  it('names the context entry that was mistaken for outputs', async () => {
    const played = await (await talk({})).say('hi', { outputFormat: { kind: 'short' } });
    expect(played.failure?.message).toMatch(
      /"outputFormat" begins with "output".*must be a list.*another name/,
    );
  });

  it('refuses the entry that has no action', () => {
    const { findings } = compile([step('output', FILE)], { [FILE]: { outputSet: [entry([]), {}] } });
    expect(findings).toMatchObject([{ code: 'missing-action', source: { path: ['outputSet', 1] } }]);
  });
});

describe('the templating step', () => {
  const ITEM = 'outputSet.0.outputs.0.valueAlternatives.0';
  const saying = (...items: object[]): object => ({ outputSet: [entry(items.map((item) => output(item)))] });

  it('traces a template to its field in the output file', async () => {
    const button = { type: 'button', label: '{userInfo.userId}', onPress: { to: '{userInfo.userId}' } };
    const { opening } = await talk(saying(button));
    expect(eventsOf(opening, 'template').map(place)).toEqual([`${ITEM}.label`, `${ITEM}.onPress.to`]);
  });

  it('still knows the field when it renders a second time', async () => {
    const played = await (await talk(saying(text('{memory.current.input}')), {}, 2)).say('{userInfo.userId}');
    expect(played.says).toEqual(['user']);
    expect(new Set(eventsOf(played, 'template').map(place))).toEqual(new Set([`${ITEM}.text`]));
  });

  it('lets a later item see an earlier one rendered', async () => {
    const { opening } = await talk(saying(text('{userInfo.userId}'), text('({memory.current.output.0})')));
    expect(opening.says).toEqual(['user', '(user)']);
  });

  it.each([
    ['a field that failed', [entry([output(text('{#if x}'))])], `${ITEM}.text`, '"text" was sent empty'],
    ['a hidden item', [entry([output(text('{a}'))]), entry([output(text('B'))])], ITEM, 'hides it'],
    [
      'a quick reply',
      [entry([], { quickReplies: [{ value: '{userInfo.userId}' }] })],
      'outputSet.0.quickReplies.0',
      'unrendered',
    ],
  ])('warns of %s', async (_, outputSet, where, reason) => {
    const { opening } = await talk({ outputSet });
    expect(eventsOf(opening, 'note').map((note) => [place(note), note.message])).toEqual([
      [where, expect.stringContaining(reason)],
    ]);
  });

  it('has no warning for a hidden item that comes out right', async () => {
    const twin = output(text('{userInfo.userId}'));
    const outputSet = [
      entry([output(text('Plain'))]),
      entry([twin]),
      entry([twin], { quickReplies: [{ value: 'Yes' }] }),
    ];
    const { opening } = await talk({ outputSet });
    expect(opening.says).toEqual(['Plain', 'user', 'user']);
    expect(eventsOf(opening, 'note')).toEqual([]);
  });
});
