// In Electron, during each piece of long work: the longest block of the main process, and the longest wait for the workbench.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ElectronApplication, Page } from '@playwright/test';
import type {
  CommandInput,
  CommandName,
  CommandResult,
  ReplyMessage,
  Transport,
} from '#shared/contract/index';
import { pack, unpack } from '#shared/values/pack';
import { bigArchive, SCRATCH, sized } from './bots';
import { detail, report } from './figures';
import { withServer } from './server';
import { withWindow } from './window';

const AFTERMATH_MS = 300;
const TESTS = 200;
const EXPLORING_MS = 3000;
/** A command that does nothing while the console is idle. */
const PING = pack({ name: 'console.interrupt', input: {} });

interface Pulse {
  /** Gives the longest gap, in ms. */
  stop(): number | Promise<number>;
}

/** Runs in the main process. */
function pulseMain(): Pulse {
  let [longest, last] = [0, performance.now()];
  const timer = setInterval(() => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }, 5);
  return {
    stop() {
      clearInterval(timer);
      return longest;
    },
  };
}

/** Runs in the page. */
function pulseWorkbench(ping: string): Pulse {
  const { botbench } = globalThis as unknown as { botbench: Transport };
  const waits: Promise<number>[] = [];
  const timer = setInterval(() => {
    const start = performance.now();
    waits.push(botbench.request(ping).then(() => performance.now() - start));
  }, 25);
  return {
    async stop() {
      clearInterval(timer);
      return Math.max(...(await Promise.all(waits)));
    },
  };
}

/** Runs in the page. What goes to or from Playwright passes the main process, so large texts must stay here. */
function inPage(): <Name extends CommandName>(
  name: Name,
  input: CommandInput<Name>,
) => Promise<CommandResult<Name>> {
  const { botbench } = globalThis as unknown as { botbench: Transport };
  return async (name, input) => {
    // Packed values stay packed, which is how the workbench wants them back.
    const reply = JSON.parse(await botbench.request(JSON.stringify({ name, input }))) as ReplyMessage;
    if (!reply.ok) throw new Error(reply.message);
    return reply.result as never;
  };
}

const blocks: number[] = [];

async function measureAll(page: Page, app: ElectronApplication, intents: number): Promise<void> {
  const inside = await page.evaluateHandle(inPage);
  const waits: number[] = [];

  async function call<Name extends CommandName>(
    name: Name,
    input: CommandInput<Name>,
  ): Promise<CommandResult<Name>> {
    const packed = await page.evaluate(
      (message) => (globalThis as unknown as { botbench: Transport }).botbench.request(message),
      pack({ name, input }),
    );
    const reply = unpack(packed) as ReplyMessage;
    if (!reply.ok) throw new Error(reply.message);
    return reply.result as CommandResult<Name>;
  }

  async function measure(doing: string, work: () => Promise<unknown>): Promise<void> {
    const main = await app.evaluateHandle(pulseMain);
    const workbench = await page.evaluateHandle(pulseWorkbench, PING);
    await work();
    do await sleep(AFTERMATH_MS);
    while ((await call('app.view', {})).project?.checking);
    const wait = await workbench.evaluate(({ stop }) => stop());
    const block = await main.evaluate(({ stop }) => stop());
    const name = `${doing}, ${sized(intents)}`;
    detail(`${name}: main process`, block);
    detail(`${name}: workbench`, wait);
    blocks.push(block);
    waits.push(wait);
  }

  const [archive, folder] = [bigArchive(intents), join(SCRATCH, String(intents))];
  await measure('Importing', () => call('project.import', { archive, folder }));
  await call('project.close', {});
  await measure('Opening and checking', () => call('project.open', { folder }));

  const { files = [] } = (await call('app.view', {})).project ?? {};
  const fileIn = (kind: string): string => files.find((file) => file.startsWith(`${kind}/`)) ?? '';
  const [agent, file] = [fileIn('agents'), fileIn('outputs')];
  await measure('Editing and checking', () =>
    inside.evaluate(async (call, file) => {
      const { text, revision } = await call('file.read', { file });
      await call('file.write', { file, text: text.replace('"text": "', '"text": "New '), revision });
    }, file),
  );

  const { text: dictionary } = await call('file.read', { file: fileIn('dictionaries') });
  const tests = [...dictionary.matchAll(/"word": "(.*?)"/g)]
    .slice(0, TESTS)
    .map(([, word]) => `  - { name: ${word}, steps: [{ say: ${word}, expect: { says: ${word} } }] }\n`);
  await call('file.write', { file: 'tests/words.yaml', text: `tests:\n${tests.join('')}`, revision: null });
  await measure('Testing', async () => {
    const passed = await inside.evaluate(
      async (call) =>
        (await call('tests.run', {})).results.filter(({ status }) => status === 'passed').length,
    );
    if (passed !== TESTS) throw new Error(`${passed} of ${TESTS} tests passed.`);
  });

  await measure('Exploring', () =>
    Promise.all([
      call('explorer.run', { agent }),
      sleep(EXPLORING_MS).then(() => call('explorer.cancel', {})),
    ]),
  );
  await measure('Exporting', () => call('project.export', { agent, archive: join(SCRATCH, 'exported.zip') }));

  await withServer(async ({ origin: url }) => {
    const target = { server: 'bench', agent };
    await call('servers.save', { name: target.server, url });
    await measure('Deploying', () =>
      inside.evaluate(async (call, target) => {
        const { revisions } = await call('remote.previewDeployment', target);
        await call('remote.deploy', { ...target, revisions, environment: 'production', smoke: 'hello' });
      }, target),
    );
  });
  report({
    name: `Longest wait for the workbench, ${sized(intents)}`,
    value: Math.max(...waits),
    unit: 'ms',
  });
}

for (const intents of [2000, 20_000]) {
  await withWindow(undefined, async (page, app) => {
    await page.getByRole('button', { name: /New project/ }).waitFor();
    await measureAll(page, app, intents);
  });
}
report({ name: 'Longest block of the main process', value: Math.max(...blocks), unit: 'ms', atMost: 100 });
