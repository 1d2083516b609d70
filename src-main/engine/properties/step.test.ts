import { describe, expect, it } from 'vitest';
import { Decimal, toPlain } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { compile, step, talkTo, type Played, type Talk } from '../../../test-support/bot';
import type { World } from '../world';

const FILE = 'properties/main.json';
const RULES = { behaviorGroups: [{ behaviorRules: [{ name: 'Always', actions: ['go'], conditions: [] }] }] };

/** A bot that runs `atStart` in its opening turn, and `setProperties` in every turn. */
function talk(setProperties: object[], atStart: object[] = [], world: Partial<World> = {}): Promise<Talk> {
  const setOnActions = [
    { actions: ['go'], setProperties },
    { actions: ['CONVERSATION_START'], setProperties: atStart },
  ];
  const documents = { 'rules/main.json': RULES, [FILE]: { setOnActions } };
  return talkTo([step('rules', 'rules/main.json'), step('property', FILE)], documents, { world });
}

const inline = (...setProperties: unknown[]): object =>
  step('property', undefined, { config: { setOnActions: [{ actions: '*', setProperties }] } });

const values = ({ memory }: Played): object =>
  Object.fromEntries([...memory.properties].map(([name, { value }]) => [name, toPlain(value)]));

const notes = ({ events }: Played): unknown[] =>
  events.flatMap((event) => (event.kind === 'note' ? [[event.source.path.at(-1), event.message]] : []));

describe('a property instruction', () => {
  it('is the source of the property that it sets', async () => {
    const { opening } = await talk([
      { name: 'a', valueInt: 1 },
      { name: 'a', valueInt: 2 },
    ]);
    expect(opening.events.filter(({ kind }) => kind === 'property').at(-1)).toMatchObject({
      source: { file: FILE, path: ['setOnActions', 0, 'setProperties', 1] },
      value: 2,
      previous: 1,
    });
  });

  it.each([
    [{ fromObjectPath: 'context.price' }, 'fromObjectPath', 'found 2.5, but the server copies no decimal'],
    [{ fromObjectPath: 'context.none' }, 'fromObjectPath', 'found nothing'],
    [{ valueString: '' }, 'valueString', 'sets nothing'],
    [{ value: 'x' }, 0, 'has no value'],
    [{ fromObjectPath: 'price', toObjectPath: 'shed.door' }, 'toObjectPath', 'leads nowhere'],
    [{ fromObjectPath: 'price', toObjectPath: 'memory.last.x' }, 'toObjectPath', 'Botbench does not write'],
  ])('says why %j sets nothing', async (fields, place, reason) => {
    const played = await (await talk([{ name: 'a', ...fields }])).say('hi', { price: 2.5 });
    expect(values(played)).toEqual({});
    expect(notes(played)).toEqual([[place, expect.stringContaining(reason)]]);
  });

  it('empties a property with the template that the warning suggests', async () => {
    expect(values((await talk([{ name: 'a', valueString: '{! empty !}' }])).opening)).toEqual({ a: '' });
  });

  it('blames the field whose template fails the turn', async () => {
    const { opening } = await talk([{ name: 'a', valueString: '{#if x}' }]);
    expect(opening.failure?.source.path).toEqual(['setOnActions', 0, 'setProperties', 0, 'valueString']);
  });
});

describe('an inline instruction', () => {
  it('warns of the fields that only a file may have', async () => {
    const { opening } = await talkTo([inline({ name: 'a', valueFloat: 0.5, toObjectPath: 'b.c' })]);
    expect(values(opening)).toEqual({});
    expect(notes(opening)).toEqual([
      ['valueFloat', expect.stringContaining('property file')],
      ['toObjectPath', expect.stringContaining('property file')],
    ]);
  });

  it('is refused at the place of the fault', () => {
    const { bot, findings } = compile([inline({ name: 'a', scope: 'forever' })]);
    expect(bot).toBeUndefined();
    expect(findings.map(({ source }) => source.path.join('.'))).toEqual([
      'workflowSteps.0.config.setOnActions.0.setProperties.0.scope',
    ]);
  });
});

describe('toObjectPath', () => {
  const bed = { name: 'bed', valueObject: { crop: 'leek' }, scope: 'longTerm' };
  const plant = (toObjectPath: string): object => ({
    name: 'unused',
    fromObjectPath: 'memory.current.input',
    toObjectPath,
  });

  it('changes a property without touching earlier turns or counting as set', async () => {
    const { opening, say } = await talk([plant('properties.bed.next')], [bed]);
    const played = await say('kale');
    expect(values(played)).toEqual({ bed: { crop: 'leek', next: 'kale' } });
    expect(values(opening)).toEqual({ bed: { crop: 'leek', next: null } });
    expect(played.turn.fields.properties).toBeUndefined();
  });

  it.each(['context.bed.crop', 'bed.crop'])(
    'changes a context object for the turn through %s',
    async (path) => {
      const played = await (await talk([plant(path)])).say('kale', { bed: { crop: 'leek' } });
      expect(writeJson(played.turn.context.get('bed')?.value)).toBe('{"crop":"kale"}');
      expect(writeJson(played.turn.fields.context)).toBe('{"bed":{"crop":"kale"}}');
    },
  );

  it('writes into a variable that an earlier instruction made', async () => {
    const instructions = [
      { name: 'unused', fromObjectPath: 'properties.bed', toObjectPath: 'draft' },
      plant('draft.crop'),
      { name: 'crop', valueString: '{draft.crop}' },
    ];
    expect(values(await (await talk(instructions, [bed])).say('kale'))).toMatchObject({ crop: 'kale' });
  });
});

describe('a secret', () => {
  const pin = { name: 'pin', valueString: '{context.form.pin}', scope: 'secret' };

  it("goes to the tenant's vault and leaves no copy in the turn", async () => {
    const stored: unknown[] = [];
    const world = { storeSecret: (...call: unknown[]) => void stored.push(call) };
    const { say } = await talk([pin], [{ name: 'tenantId', valueString: 'acme' }], world);
    const played = await say('it is 47-11', { form: { pin: '4711', notes: ['4711 and 4711'] } });

    expect(stored.at(-1)).toEqual([{ tenant: 'acme', key: 'agent.pin' }, '4711']);
    expect(values(played)).toMatchObject({ pin: '${vault:acme/agent.pin}' });
    expect(writeJson(played.turn)).not.toMatch(/47-?11/);
    expect(notes(played)).toEqual([['scope', expect.stringContaining('All users')]]);
  });

  it('leaves a short input alone that is only a part of it', async () => {
    const played = await (await talk([pin])).say('471', { form: { pin: '4711' } });
    expect(played.turn.fields.input).toBe('471');
  });

  it('warns when it stays in the clear', async () => {
    const { opening } = await talk([{ name: 'pin', valueInt: 4711, scope: 'secret' }]);
    expect(notes(opening)).toEqual([['scope', expect.stringContaining('stays in the clear')]]);
  });
});

describe('a property expression', () => {
  async function express(value: string): Promise<Played> {
    const context = new Map([['properties', { type: 'expressions', value } as const]]);
    return (await talk([{ name: 'ran', fromObjectPath: 'memory.current.input' }])).apply({
      kind: 'say',
      input: 'hi',
      context,
    });
  }

  it('gives a decimal of 32 bits', async () => {
    expect((await express('property(a(0.1))')).memory.properties.get('a')?.value).toEqual(
      new Decimal(0.1, 32),
    );
  });

  it('with too long a number fails the turn before any instruction runs', async () => {
    const played = await express('property(phone(4366012345678))');
    expect(played.failure?.message).toMatch(/"phone" the number 4366012345678/);
    expect(values(played)).toEqual({});
  });
});
