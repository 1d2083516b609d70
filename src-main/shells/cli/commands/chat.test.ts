import { PassThrough } from 'node:stream';
import { describe, expect, it, vi } from 'vitest';
import { bikeShop } from '../../../../test-support/bike-shop';
import { botbench } from '../../../../test-support/cli';
import { temporaryFolder } from '../../../../test-support/folders';
import { task } from '../../../../test-support/llm';
import { WIRES } from '../../../../test-support/model-wires';
import { serve } from '../../../../test-support/network';
import { runCli } from '../program';

const CHAT = ['chat', '--agent', 'main'];
const SCHEMA = { type: 'object', required: ['total'], properties: { total: { type: 'number' } } };

function chat(args: string[], input: string, models: object[] = [], schema: unknown = SCHEMA) {
  return botbench(temporaryFolder({ ...bikeShop(models), 'total.json': schema }), [...CHAT, ...args], input);
}

describe('--schema', () => {
  const WITH_SCHEMA = ['--schema', 'total.json'];

  it('prints nothing but the data, also of a reply in a code fence', async () => {
    const fenced = { input: 'fenced', say: '```json\n{"total": 1}\n```' };
    expect(await chat(WITH_SCHEMA, 'sum\nfenced\n', [fenced])).toMatchObject({
      status: 0,
      output: '{"total":5}\n{"total":1}\n',
    });
  });

  it('keeps a number that JavaScript would round', async () => {
    const { output } = await chat(WITH_SCHEMA, 'id\n', [{ say: '{"total": 12345678901234567891}' }]);
    expect(output).toBe('{"total":12345678901234567891}\n');
  });

  it('tells the model what did not fit, once', async () => {
    const models = [{ input: '*/total must be number*', say: '{"total": 2}' }, { say: '{"total": "two"}' }];
    expect(await chat(WITH_SCHEMA, 'hi\n', models)).toMatchObject({
      status: 0,
      output: '{"total":2}\n',
      errors: expect.stringContaining('Asking once more'),
    });

    const { status, output, errors } = await chat(WITH_SCHEMA, 'hi\n', [{ say: 'Two.' }]);
    expect([status, output, errors.match(/the reply is not JSON\.( Asking|\n)/g)?.length]).toEqual([
      1,
      '',
      2,
    ]);
  });

  it.each([
    ['{\n  "type": ', /total\.json:2.*not JSON/],
    [{ type: 'thing' }, /total\.json: The JSON Schema cannot be used/],
  ])('refuses the file %j', async (schema, fault) => {
    expect(await chat(WITH_SCHEMA, 'sum\n', [], schema)).toMatchObject({
      status: 1,
      errors: expect.stringMatching(fault),
    });
  });

  it('reads a file that was saved as UTF-16', async () => {
    const saved = Buffer.from(`\ufeff${JSON.stringify(SCHEMA)}`, 'utf16le');
    expect((await chat(WITH_SCHEMA, 'sum\n', [], saved)).output).toBe('{"total":5}\n');
  });
});

it('gives tools, sources, usage and waiting calls', async () => {
  const { output } = await chat(['--json'], 'helmet\norder\n');
  expect(
    output
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    {
      tools: [{ name: 'search_knowledge', outcome: 'ran' }],
      sources: [{ line: 5 }],
      usage: { modelCalls: 2 },
    },
    { awaits: [{ name: 'order', arguments: '{"part":"bell"}' }] },
  ]);
});

it('fails a piped turn at a limit, and takes no line for an answer', async () => {
  expect(await chat(['--max-requests', '1'], 'sum\nyes\n', [{ input: 'yes', say: 'Fine.' }])).toMatchObject({
    status: 1,
    output: expect.stringContaining('Fine.'),
    errors: expect.stringContaining('--max-requests'),
  });
  expect((await chat(['--max-cost', 'a lot'], '')).status).toBe(2);
});

describe('in a terminal', () => {
  function open(args: string[], files: Record<string, unknown>) {
    const terminal = () => Object.assign(new PassThrough(), { isTTY: true });
    const [input, output] = [terminal(), terminal()];
    let shown = '';
    output.on('data', (chunk) => (shown += chunk));
    const status = runCli([...CHAT, ...args], {
      input,
      output,
      errors: output,
      directory: temporaryFolder(files),
      interrupted: () => new Promise(() => undefined),
    });
    const shows = (text: string) => vi.waitUntil(() => shown.includes(text), 20_000);
    return { input, status, shows, shown: () => shown };
  }

  it('asks at a limit, and prints a streamed reply once', async () => {
    const { input, status, shows, shown } = open(['--max-requests', '1'], bikeShop());
    input.write('helmet\n');
    await shows('Continue? [y/N]');
    input.end('y\n');
    expect([await status, shown().match(/Helmets are/g)?.length]).toEqual([0, 1]);
    expect(shown()).toContain('Source: knowledge/rental.md:5');
  });

  it('stops a streaming turn at Ctrl+C, and the chat goes on', async () => {
    const { streamType, streamedText } = WIRES.openai;
    const model = await serve((response) =>
      response.writeHead(200, { 'content-type': streamType }).write(streamedText.slice(0, 2).join('')),
    );
    const files = { ...bikeShop(), 'llm/clerk.json': { tasks: [task({}, { baseUrl: model.url })] } };
    const { input, status, shows } = open(['--allow', model.host], {
      ...files,
      'mocks/models.json': { models: [{ input: 'bye', say: 'Ride safely.' }] },
    });
    input.write('A story\n');
    await shows('Hello');
    input.write('\x03');
    await shows('was stopped');
    input.end('bye\n');
    await shows('Ride safely.');
    expect(await status).toBe(1);
  });
});
