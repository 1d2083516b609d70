import { expect, it } from 'vitest';
import { temporaryFolder } from '../../test-support/folders';
import { call, serve } from '../../test-support/network';
import { openBench } from '../../test-support/server';
import { LOG_LIMITS } from './log-limits';

async function openWith(answer: Parameters<typeof serve>[0]) {
  const server = await serve(answer);
  const bench = await openBench(temporaryFolder({}));
  await bench.hosts.allow(server.host);
  return { ...server, bench, network: bench.network };
}

it('records a reply that answers the same request, and leaves no secret in the file', async () => {
  const { url, bench, network, received } = await openWith((response) =>
    response
      .writeHead(201, {
        'Content-Type': 'application/json',
        'Set-Cookie': 'id=zebra-cookie; Path=/',
        'X-Auth-Token': 'zebra-header',
        Link: '</next?page=2&api_key=zebra-link>',
      })
      .end(
        `{"price": 2.0, "total_tokens": 7, "key": "sku", "accessToken": "zebra-field", "credentials": {"pin": 1},
          "echo": ["zebra-stored", "zebra-cookie", "zebra-bearer", "zebra-query", "zebra-password"]}`,
      ),
  );
  await bench.secrets.set({ tenant: 'default', key: 'unused' }, 'zebra-stored');
  const request = call(`${url}/zebra-stored/a*b?city=Graz&key=zebra-query`, {
    method: 'POST',
    headers: [['Authorization', 'Bearer zebra-bearer']],
    body: '{"user": "ada", "password": "zebra-password"}',
  });
  await network.send(request);
  const { file } = await network.recordLogged(1);

  const { text } = bench.project.read(file);
  expect(text).not.toContain('zebra');
  expect(text).toContain('"price": 2.0');
  const hidden = 'REDACTED';
  expect(JSON.parse(text).routes).toEqual([
    {
      method: 'POST',
      url: `${url}/*/a%2Ab?city=Graz&key=*`,
      match: { body: { user: 'ada', password: '*' } },
      status: 201,
      headers: {
        'Content-Type': 'application/json',
        'X-Auth-Token': hidden,
        Link: expect.stringContaining('page=2'),
      },
      body: {
        price: 2,
        total_tokens: 7,
        key: 'sku',
        accessToken: hidden,
        credentials: { pin: hidden },
        echo: ['${vault:unused}', hidden, hidden, hidden, hidden],
      },
    },
  ]);
  expect(await network.send(request)).toMatchObject({ status: 201 });
  expect(received).toHaveLength(1);
  await expect(network.recordLogged(2)).rejects.toThrow('No server answered');
});

it('records every real reply while Record is on, whole and even at once', async () => {
  const long = 'x'.repeat(LOG_LIMITS.textLength + 1);
  const { url, network, received } = await openWith((response) => response.end(long));
  await network.send(call(`${url}/before`));
  await expect(network.recordLogged(1)).rejects.toThrow('Switch on Record');

  network.isRecording = true;
  const sendAll = () => Promise.all(['a', 'b', 'c'].map((path) => network.send(call(`${url}/${path}`))));
  await sendAll();
  expect((await sendAll()).map((reply) => reply.kind === 'reply' && reply.body === long)).toEqual([
    true,
    true,
    true,
  ]);
  expect(received).toHaveLength(4);
});

it('still gives the bot its reply if the mock file cannot take it, and says why', async () => {
  const { url, host, bench, network } = await openWith((response) => response.end('fine'));
  await bench.project.write(`mocks/${host.replace(':', '-')}.json`, '{');
  network.isRecording = true;
  expect(await network.send(call(url))).toMatchObject({ body: 'fine' });
  expect(network.log[0]?.recordingFault).toContain('has errors');
});
