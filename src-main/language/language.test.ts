import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Project } from '#main/project/project';
import { MOST_COMPLETIONS, type Cursor } from '#shared/contract/language';
import { EMPTY_MEMORY } from '#shared/conversation/memory';
import { toMap } from '#shared/values/value';
import { counterBot } from '../../test-support/counter-bot';
import { temporaryFolder } from '../../test-support/folders';
import { complete } from './complete';
import { explain } from './explain';
import { hitsOf, occurrencesOf, wordAt } from './find';
import { MEMBER_MEANINGS } from './glossary';
import { search } from './search';
import { Workspace } from './workspace';

const RULE = 'rules/main.json behaviorGroups.0.behaviorRules.0';
const PLACES = {
  text: 'outputs/main.json outputSet.9.outputs.0.valueAlternatives.0.text',
  action: 'outputs/main.json outputSet.9.action',
  matcher: `${RULE}.conditions.0.configs.expressions`,
  dependency: `${RULE}.conditions.5.conditions.0.configs.reference`,
  path: 'properties/main.json setOnActions.0.setProperties.0.fromObjectPath',
  body: 'http/main.json apiCalls.0.request.body',
  step: 'workflows/main.json workflowSteps.1.config.uri',
  word: 'dictionaries/main.json words.0.word',
};
type Place = keyof typeof PLACES;

async function open(more: Record<string, unknown> = {}): Promise<Workspace> {
  const files = {
    ...counterBot(),
    'mocks/api.json': { routes: [{ url: '*/things', body: { price: 2, items: [{ title: 'Tea' }] } }] },
    'variables/default.json': { town: 'Graz', 'post code': '8010' },
    'snippets/rules.json': { name: 'house_rules', content: 'Whisper' },
  };
  return new Workspace(await Project.open(temporaryFolder({ ...files, ...more })));
}

/** `‸` marks the cursor. */
function cursorAt(place: Place, marked: string): Cursor {
  const [file, keys] = PLACES[place].split(' ') as [string, string];
  const path = keys.split('.').map((key) => (/^\d/.test(key) ? Number(key) : key));
  return { source: { file, path }, text: marked.replace('‸', ''), offset: marked.indexOf('‸') };
}

function accepting(workspace: Workspace, place: Place, marked: string): string[] {
  const cursor = cursorAt(place, marked);
  return complete(workspace, cursor).map(
    ({ text, span }) => cursor.text.slice(0, span.start) + text + cursor.text.slice(span.end),
  );
}

describe('completion', () => {
  it.each<[Place, string, string]>([
    ['action', '‸', 'fetch'],
    ['action', 'conversation_s‸', 'CONVERSATION_START'],
    ['matcher', 'a(x, y), do(ro‸), b', 'a(x, y), do(roll), b'],
    ['matcher', 'do(*‸', 'do(*)'],
    ['dependency', 'fe‸', 'fetch'],
    ['step', '‸', 'rules/main.json'],
    ['path', 'properties.cou‸+1', 'properties.count+1'],
    ['text', 'Hi {‸', 'Hi {properties'],
    ['text', '{memory.last.inp‸} there', '{memory.last.input} there'],
    ['text', '{memory.current.httpCalls.reply.pr‸', '{memory.current.httpCalls.reply.price'],
    ['text', '{vars.po‸}', "{vars['post code']}"],
    ['text', '{vars.town.toUp‸', '{vars.town.toUpperCase'],
    ['text', '{snippets.‸', '{snippets.house_rules'],
    ['text', '{json:s‸', '{json:serialize()'],
    ['text', '{#if a}x{#el‸', '{#if a}x{#else'],
    ['text', '{#for a in b}{#if a}{/if}{/‸', '{#for a in b}{#if a}{/if}{/for'],
    ['body', '{#for it in reply.items.orEmpty}{it.t‸', '{#for it in reply.items.orEmpty}{it.title'],
    ['body', '{#for a in b}{a_has‸', '{#for a in b}{a_hasNext'],
    ['body', '${vars:t‸}', '${vars:town}'],
  ])('in a %s, first makes of %s: %s', async (place, marked, expected) => {
    expect(accepting(await open(), place, marked)[0]).toBe(expected);
  });

  it.each<[Place, string]>([
    ['text', 'plain pro‸'],
    ['text', '{a} pro‸'],
    ['text', '\\{pro‸'],
    ['text', "{a ?: 'pro‸"],
    ['text', '{! pro‸'],
    ['text', '{#for item in b}{/for}{item‸'],
    ['word', '‸'],
  ])('in a %s, offers nothing at %s', async (place, marked) => {
    expect(accepting(await open(), place, marked)).toEqual([]);
  });

  it('knows names from unsaved, half-typed text, and caps the list', async () => {
    const actions = JSON.stringify(Array.from({ length: 200 }, (_, at) => `draft_${at}`));
    const text = `{"behaviorGroups": [{"rules": [{"actions": ${actions}, "name": "half`;
    const workspace = (await open()).setDrafts([{ file: 'rules/main.json', text }]);
    expect(accepting(workspace, 'action', 'draft_199‸')).toEqual(['draft_199']);
    expect(accepting(workspace, 'action', 'draft‸')).toHaveLength(MOST_COMPLETIONS);
  });

  it("takes keys from the conversation, and shows no secret's value", async () => {
    const properties = new Map([
      ['address', { value: toMap({ street: 'Main' }), scope: 'conversation' }],
      ['pin', { value: '1234', scope: 'secret' }],
    ] as const);
    const workspace = await open();
    const first = (marked: string): unknown =>
      complete(workspace, cursorAt('text', marked), { ...EMPTY_MEMORY, properties })[0];
    expect(first('{properties.address.‸')).toMatchObject({ label: 'street', detail: '"Main"' });
    expect(first('{properties.pin‸')).toMatchObject({ label: 'pin', detail: 'text' });
  });

  it('replaces only text around the cursor, whatever is typed', async () => {
    const workspace = await open();
    const piece = fc.constantFrom(
      ...'{}()[].,:#/\'" \\',
      'properties',
      'vars',
      '{#for a in ',
      '{/for}',
      '{/}',
      'do',
    );
    const text = fc.array(piece).map((pieces) => pieces.join(''));
    fc.assert(
      fc.property(fc.constantFrom(...(Object.keys(PLACES) as Place[])), text, text, (place, head, tail) => {
        const cursor = cursorAt(place, `${head}‸${tail}`);
        explain(workspace, cursor);
        return complete(workspace, cursor).every(
          ({ span: { start, end } }) =>
            start >= 0 && start <= cursor.offset && cursor.offset <= end && end <= cursor.text.length,
        );
      }),
    );
  });
});

describe('hover', () => {
  it('says where a name is defined and used', async () => {
    expect(explain(await open(), cursorAt('text', '{properties.co‸unt}'))).toEqual({
      span: { start: 12, end: 17 },
      title: 'count: property',
      lines: [
        'Defined 2 times in properties/main.json.',
        'Used 2 times in outputs/main.json, properties/main.json.',
      ],
    });
  });

  it.each([
    ['{mem‸ory.last}', 'this turn'],
    ['{#f‸or a in b}', 'each item'],
    ['{vars.town.sub‸string(1)}', 'position'],
    ['{js‸on:serialize(a)}', 'JSON'],
  ])('explains %s', async (marked, words) => {
    expect(explain(await open(), cursorAt('text', marked))?.lines[0]).toContain(words);
  });

  it('has a meaning for every member that is offered', async () => {
    const workspace = await open();
    const offered = ['{a.b.‸', '{vars.‸', '{memory.past.‸', '{str:‸', '{encoder:‸', '{uuidUtils:‸'].flatMap(
      (marked) => complete(workspace, cursorAt('text', marked)),
    );
    expect(offered.filter(({ kind, label }) => kind === 'member' && !MEMBER_MEANINGS.has(label))).toEqual([]);
  });
});

it('finds the definition and the uses of a name, at their places in unsaved text', async () => {
  const text = '\n\n{"outputSet": [{"action": "roll"}]}';
  const workspace = (await open()).setDrafts([{ file: 'outputs/main.json', text }]);
  const { hits } = hitsOf(
    workspace,
    occurrencesOf(workspace, wordAt(workspace, cursorAt('action', 'ro‸ll'))!),
  );
  expect(hits).toMatchObject([
    { file: 'rules/main.json', role: 'defines', match: 'roll' },
    { file: 'outputs/main.json', role: 'uses', match: 'roll', line: 3, column: 28 },
  ]);
});

it('searches literally, by case and by whole words, in unsaved text too', async () => {
  const workspace = (await open({ 'notes.md': 'saved' })).setDrafts([
    { file: 'notes.md', text: 'Öl öl ölig (a+)+' },
  ]);
  const columns = (text: string, options = {}): number[] =>
    search(workspace, { text, matchesCase: false, isWholeWord: false, ...options }).hits.map(
      ({ column }) => column,
    );
  expect(columns('öl')).toEqual([1, 4, 7]);
  expect(columns('öl', { matchesCase: true })).toEqual([4, 7]);
  expect(columns('öl', { isWholeWord: true })).toEqual([1, 4]);
  expect(columns('(a+)+')).toEqual([12]);
  expect(columns('saved')).toEqual([]);
});
