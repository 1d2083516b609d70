// Long commands as the window follows and cancels them.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { CommandInput, CommandName, EventMessage, ReplyMessage } from '#shared/contract/index';
import { pack, unpack } from '#shared/values/pack';
import { counterBot } from '../../test-support/counter-bot';
import { openDebugging } from '../../test-support/debugging';
import { temporaryFolder } from '../../test-support/folders';
import { dispatch } from './dispatch';

const agent = 'agents/main.json';
const CANCELLED = { ok: false, reason: 'ended' };

async function open() {
  const window = await openDebugging(temporaryFolder(counterBot()));
  const { workbench, call } = window;

  /** Cancels as a window does: by a message that arrives only once the thread is free to read it. */
  async function follow<Name extends CommandName>(name: Name, input: CommandInput<Name>, cancelAt?: string) {
    const steps = new Set<string>();
    const { port1, port2 } = new MessageChannel();
    port2.on('message', () => void call('app.cancel', { job: 'one' }));
    const end = workbench.listen((message) => {
      const event = unpack(message) as EventMessage;
      if (event.name !== 'app.progress') return;
      steps.add(event.payload.step);
      if (event.payload.step === cancelAt) port1.postMessage(null);
    });
    const reply = unpack(await dispatch(workbench, pack({ name, input, job: 'one' }))) as ReplyMessage;
    end();
    port1.close();
    return { ...reply, steps: [...steps] };
  }

  const scratch = temporaryFolder();
  return { ...window, follow, scratch, archive: join(scratch, 'bot.zip'), folder: join(scratch, 'new') };
}

it('leaves no ZIP, no folder and the open project, at whichever step it is cancelled', async () => {
  const { follow, workbench, bench, scratch, archive, folder } = await open();
  for (const step of ['Checking', 'Packing'])
    expect(await follow('project.previewExport', { agent }, step)).toMatchObject(CANCELLED);
  for (const step of ['Packing', 'Writing the ZIP'])
    expect(await follow('project.export', { agent, archive }, step)).toMatchObject(CANCELLED);
  expect(readdirSync(scratch)).toEqual([]);
  expect(await follow('project.export', { agent, archive })).toMatchObject({ ok: true });

  for (const step of ['Reading the file', 'Making files', 'Writing files']) {
    expect(await follow('project.import', { archive, folder }, step)).toMatchObject(CANCELLED);
    expect(existsSync(folder)).toBe(false);
  }
  for (const step of ['Reading the project', 'Opening'])
    expect(await follow('project.open', { folder: scratch }, step)).toMatchObject(CANCELLED);
  expect(workbench.bench).toBe(bench);
});

it('finishes an import whose files are written', async () => {
  const { follow, workbench, archive, folder } = await open();
  await follow('project.export', { agent, archive });
  expect(await follow('project.import', { archive, folder }, 'Opening')).toMatchObject({
    ok: true,
    steps: ['Reading the file', 'Making files', 'Writing files', 'Opening'],
  });
  expect(workbench.projectView).toMatchObject({ folder, agents: [{ status: 'ready' }] });
});

it('takes nothing of a preview when it is cancelled', async () => {
  const { follow, call, edit, bench, archive } = await open();
  await call('project.export', { agent, archive });
  const file = 'outputs/main.json';
  const { text } = await edit(file, 'Count', 'Tally');
  expect(await follow('import.preview', { archive }, 'Comparing')).toMatchObject(CANCELLED);
  const { id } = await call('import.preview', { archive });
  expect(await follow('import.apply', { id, files: [file] }, 'Writing files')).toMatchObject(CANCELLED);
  expect(bench.project.read(file).text).toBe(text);
  await call('import.apply', { id, files: [file] });
  expect(bench.project.read(file).text).not.toContain('Tally');
});

it('checks in the background, says so until it is through, and can be stopped in between', async () => {
  const { workbench, call, bench } = await open();
  const unused = () => workbench.projectView?.problems.filter(({ file }) => file === 'outputs/spare.json');
  const checked = () => expect.poll(() => workbench.projectView?.checking, { timeout: 20_000 });
  expect(workbench.projectView?.checking).toBe('running');
  await checked().toBeUndefined();

  await bench.project.write('outputs/spare.json', '{ "outputSet": [] }');
  const reached: number[] = [];
  const end = workbench.listen((message) => {
    const event = unpack(message) as EventMessage;
    if (event.name === 'checks.progress' && reached.push(event.payload.done) === 3)
      void call('checks.stop', {});
  });
  await call('checks.run', {});
  await checked().toBe('stopped');
  expect([reached, unused()]).toEqual([[1, 2, 3], []]);

  end();
  await call('checks.run', {});
  await checked().toBeUndefined();
  expect(unused()).toMatchObject([{ severity: 'warning' }]);
});
