import { describe, expect, it } from 'vitest';
import { inspect } from '#main/workbench/conversation-views';
import { exploreAgent } from '#main/workbench/exploring';
import { runLocalTests } from '#main/workbench/project-tests';
import { chatIn, chatOn } from '../../../../../test-support/agents';
import { modelAgents } from '../../../../../test-support/model-agents';
import { botbench } from '../../../../../test-support/cli';
import { openDebugging } from '../../../../../test-support/debugging';
import { temporaryFolder } from '../../../../../test-support/folders';
import { eventsOf } from '../../../../../test-support/llm';
import { openBench, serveBench } from '../../../../../test-support/server';

const EXPERT = 'agents/expert.json';
const ask = (agentId: string, more: object = {}) => ({
  tool: 'converseWithAgent',
  arguments: { agentId, message: '{input}', ...more },
});
const relay = (input: string, call: object, model = 'main') => ({
  model,
  input,
  call,
  say: '{result}',
  template: true,
});
const expertSays = [
  { model: 'expert', previous: 'Vienna.', say: 'Two million.' },
  { model: 'expert', say: 'Vienna.' },
];

function folderWith(models: object[], more: object = {}, expert: object = {}): string {
  const builtInToolsWhitelist = [
    'converse_with_agent',
    'find_agents_by_capability',
    'create_sub_agent',
    'teardown_agent',
    'usermemory',
  ];
  const settings = { enableBuiltInTools: true, builtInToolsWhitelist, enableToolCaching: false };
  const agent = { capabilities: [{ skill: 'Geography', confidence: 'high' }], ...expert };
  const agents = modelAgents({ main: { settings }, expert: { settings, agent } });
  return temporaryFolder({ ...agents, 'mocks/main.json': { models }, ...more });
}

describe('converseWithAgent', () => {
  const followUp = [
    relay('capital', ask(EXPERT)),
    relay('size', ask(EXPERT, { conversationId: 'expert-1' })),
    ...expertSays,
  ];

  it('nests the other agent’s turn under the tool call', async () => {
    const chat = await chatIn(folderWith(followUp));
    await chat.say('capital');
    const kinds = chat.events().map(({ kind }) => kind);
    const [run] = eventsOf({ events: chat.events() }, 'llm-agent-run');

    expect(chat.said()).toBe('Reply in conversation expert-1:\nVienna.');
    expect(kinds.slice(kinds.indexOf('llm-tool-call')).slice(0, 3)).toEqual([
      'llm-tool-call',
      'llm-agent-run',
      'llm-tool-result',
    ]);
    expect(run).toMatchObject({ source: { file: EXPERT }, input: 'capital', reply: 'Vienna.' });
    expect(eventsOf({ events: run!.trace.steps.flatMap(({ events }) => events) }, 'llm-call')).toMatchObject([
      { model: 'expert' },
    ]);
  });

  it('goes on after a restart and in a fork, and asks no model to replay', async () => {
    const folder = folderWith(followUp);
    const before = await chatIn(folder);
    await before.say('capital');
    await before.bench.conversations.settle();

    const bench = await openBench(folder);
    const fork = await bench.conversations.fork(before.id, 2);
    expect([(await inspect(bench, fork, 1)).traceDiffers, bench.network.log]).toEqual([false, []]);
    const { memory } = await bench.conversations.apply(fork.participants.conversationId, {
      kind: 'say',
      input: 'size',
      context: new Map(),
    });
    expect(memory.history?.turn.team?.turns).toMatchObject([{ conversationId: 'expert-1' }]);
    expect(bench.network.log[1]?.outcome).toMatchObject({ body: expect.stringContaining('Two million.') });
  });

  it('forgets the other conversation when its turn is undone', async () => {
    const chat = await chatIn(folderWith(followUp));
    await chat.say('capital');
    await chat.bench.conversations.move(chat.id, -1);
    await chat.say('size');
    expect(chat.said()).toContain('There is no conversation "expert-1"');
  });

  it('stops agents that ask each other at a depth of three', async () => {
    const chat = await chatIn(
      folderWith([relay('*', ask(EXPERT)), relay('*', ask('agents/main.json'), 'expert')]),
    );
    await chat.say('hi');
    expect(chat.said().split('\n')).toEqual([
      'Reply in conversation expert-1:',
      'Reply in conversation main-1:',
      'Reply in conversation expert-1:',
      'Error: Delegation may go only 3 agents deep. Answer yourself.',
    ]);
  });

  it('allows a task three delegations', async () => {
    const chat = await chatIn(folderWith([relay('*', Array<object>(4).fill(ask(EXPERT))), ...expertSays]));
    await chat.say('hi');
    expect(chat.results().slice(2)).toEqual([
      expect.stringContaining('expert-3'),
      expect.stringContaining('only 3 times'),
    ]);
  });

  it.each([
    ['an agent that is not there', 'nobody', 'Error: There is no agent', 'no agent "nobody"'],
    ['a name that a server will not know', 'expert', 'Vienna.', `Write ${EXPERT}`],
  ])('warns of %s', async (_, name, said, warning) => {
    const chat = await chatIn(folderWith([relay('*', ask(name)), ...expertSays]));
    await chat.say('hi');
    expect([chat.said(), ...chat.warnings()]).toEqual([
      expect.stringContaining(said),
      expect.stringContaining(warning),
    ]);
  });

  it('tells the model that the other agent failed, and goes on', async () => {
    const chat = await chatIn(folderWith([relay('*', ask(EXPERT)), { model: 'expert', status: 400 }]));
    expect([(await chat.say('hi')).failure, chat.said()]).toEqual([
      undefined,
      expect.stringContaining('The agent failed'),
    ]);
    expect(eventsOf({ events: chat.events() }, 'llm-agent-run')[0]?.failure?.source.file).toBe(
      'llm/expert.json',
    );
  });

  it('stores what the other agent remembers under its name, until undone', async () => {
    const remember = { tool: 'rememberFact', arguments: { key: 'asked', value: '{input}' } };
    const models = [relay('*', ask(EXPERT)), relay('*', remember, 'expert')];
    const { bench, id, say } = await chatIn(
      folderWith(models, {}, { enableMemoryTools: true, userMemoryConfig: {} }),
    );
    await say('capital');
    const { conversation } = await chatOn(bench, EXPERT);
    expect(conversation.moments[0]?.memory.properties.get('asked')?.value).toBe('capital');
    expect((await chatOn(bench)).conversation.moments[0]?.memory.properties.size).toBe(0);
    await bench.conversations.move(id, -1);
    expect((await bench.conversations.users.get('ann')).entries).toEqual([]);
  });

  it('stops in the debugger before the other agent’s model, and asks each model once', async () => {
    const { bench, say, call, nextPause } = await openDebugging(folderWith(followUp));
    const { id } = await chatOn(bench);
    await call('debugger.arm', { isArmed: true });
    const askers = [];
    for (let pause = await nextPause(() => say(id, 'capital')); pause;) {
      if (pause.stop.kind === 'model') askers.push(pause.stop.source.file);
      pause = await nextPause(() => call('debugger.go', { to: 'stop' }));
    }
    expect([askers, bench.network.log.length]).toEqual([
      ['llm/main.json', 'llm/expert.json', 'llm/main.json'],
      3,
    ]);
  });

  it('works in the explorer', async () => {
    const bench = await openBench(folderWith([relay('*', ask(EXPERT)), ...expertSays]));
    const { tests } = await exploreAgent(bench, 'agents/main.json', { turns: 5 });
    expect(JSON.stringify(tests)).toContain('Vienna.');
  });

  it('works over REST', async () => {
    const bench = await openBench(folderWith(followUp));
    const url = await serveBench(bench);
    const started = await fetch(`${url}/agents/${bench.project.lock.identity('agents/main.json').id}/start`, {
      method: 'POST',
    });
    const id = started.headers.get('location')?.split('/').at(-1);
    const reply = await fetch(`${url}/agents/${id}`, {
      method: 'POST',
      headers: { 'content-type': 'text/plain' },
      body: 'capital',
    });
    expect(await reply.text()).toContain('Vienna.');
  });

  it('works in the terminal', async () => {
    const { output } = await botbench(folderWith(followUp), ['chat', '--agent', 'main'], 'capital\nsize\n');
    expect(output).toContain('Two million.');
  });

  it('works in tests', async () => {
    const steps = [{ say: 'capital' }, { say: 'size', expect: { says: 'Two million' } }];
    const tests = { 'tests/main.yaml': JSON.stringify({ agent: 'main', tests: [{ name: 'asks', steps }] }) };
    expect(await runLocalTests(await openBench(folderWith(followUp, tests)))).toMatchObject({
      results: [{ status: 'passed' }],
    });
  });
});

it('finds an agent by its skill, and reaches it by the id that it was given', async () => {
  const find = { tool: 'findAgentsByCapability', arguments: { skill: 'geography' } };
  const models = [
    { ...relay('*', ask('{result.0.agentId}')), after: find.tool },
    { model: 'main', call: find },
    ...expertSays,
  ];
  const chat = await chatIn(folderWith(models));
  await chat.say('capital');
  expect([chat.said(), chat.warnings()]).toEqual([expect.stringContaining('Vienna.'), []]);
});

it('creates an agent on its own model, which answers until it is torn down', async () => {
  const create = {
    tool: 'createSubAgent',
    arguments: { name: 'A Poet', systemPrompt: 'Rhyme.', initialMessage: 'cat' },
  };
  const models = [
    { system: 'Rhyme.', previous: 'hat', say: 'fog' },
    { system: 'Rhyme.', model: 'main', input: 'cat', say: 'hat' },
    relay('create', create),
    relay('dog', ask('a-poet.1', { conversationId: 'a-poet.1-1' })),
    relay('remove', { tool: 'teardownAgent', arguments: { agentId: 'a-poet.1' } }),
  ];
  const chat = await chatIn(folderWith(models));
  const lastLines = [];
  for (const input of ['create', 'dog', 'remove', 'dog']) {
    await chat.say(input);
    lastLines.push(chat.said().split('\n').at(-1));
  }
  expect(lastLines).toEqual([
    'hat',
    'fog',
    'Removed the agent a-poet.1.',
    'Error: There is no agent "a-poet.1".',
  ]);
});
