// The workbench as the window drives it, with a way to wait for the debugger.
import { onTestFinished } from 'vitest';
import { dispatch } from '#main/workbench/dispatch';
import { Workbench } from '#main/workbench/workbench';
import type { Pause } from '#shared/contract/debugger';
import type { CommandInput, CommandName, CommandResult, EventMessage } from '#shared/contract/index';
import type { ReplyMessage } from '#shared/contract/index';
import { textOf } from '#shared/conversation/said';
import { Refusal } from '#shared/problems/refusal';
import { pack, unpack } from '#shared/values/pack';

export async function openDebugging(folder: string) {
  const workbench = await Workbench.start({ kind: 'browser', version: '', startersFolder: '' }, folder);
  onTestFinished(() => workbench.close());
  const { bench } = workbench;

  async function call<Name extends CommandName>(name: Name, input: CommandInput<Name>) {
    const reply = unpack(await dispatch(workbench, pack({ name, input }))) as ReplyMessage;
    if (!reply.ok) throw new Refusal(reply.reason, reply.message);
    return reply.result as CommandResult<Name>;
  }

  /** Does something, and gives the pause that follows; undefined if the turn ends instead. */
  function nextPause(act: () => Promise<unknown>): Promise<Pause | undefined> {
    return new Promise((resolve, reject) => {
      const end = workbench.listen((message) => {
        const event = unpack(message) as EventMessage;
        if (event.name !== 'debugger.changed' || event.payload.view.isRunning) return;
        end();
        resolve(event.payload.view.pause);
      });
      act().catch(reject);
    });
  }

  const start = async (userId = 'ann') =>
    (await call('chat.start', { agent: 'agents/main.json', userId })).id;
  return {
    workbench,
    bench,
    call,
    nextPause,
    start,
    say: (id: string, input: string) => call('chat.say', { id, input }),
    said: async (id: string) => {
      await bench.conversations.settle();
      return (await call('chat.read', { id })).moments.map(({ output }) => output.map(textOf).join());
    },
    stored: async (userId = 'ann') =>
      (await bench.conversations.users.get(userId)).entries.map(({ value }) => value),
    edit: (file: string, text: string, replacement: string) =>
      bench.project.write(file, bench.project.read(file).text.replace(text, replacement)),
  };
}
