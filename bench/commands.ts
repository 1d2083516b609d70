// A workbench in this process, spoken to as a window does.
import { dispatch } from '#main/workbench/dispatch';
import { Workbench } from '#main/workbench/workbench';
import type { CommandInput, CommandName, CommandResult, ReplyMessage } from '#shared/contract/index';
import { pack, unpack } from '#shared/values/pack';

export async function withWorkbench<T>(
  folder: string | undefined,
  work: (workbench: Workbench) => Promise<T>,
): Promise<T> {
  const workbench = await Workbench.start({ kind: 'browser', version: '', startersFolder: '' }, folder);
  try {
    return await work(workbench);
  } finally {
    await workbench.close();
  }
}

export async function call<Name extends CommandName>(
  workbench: Workbench,
  name: Name,
  input: CommandInput<Name>,
): Promise<CommandResult<Name>> {
  const reply = unpack(await dispatch(workbench, pack({ name, input }))) as ReplyMessage;
  if (!reply.ok) throw new Error(reply.message);
  return reply.result as CommandResult<Name>;
}
