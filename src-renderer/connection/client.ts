import type {
  CommandInput,
  CommandName,
  CommandResult,
  EventMessage,
  Events,
  ReplyMessage,
} from '#shared/contract/index';
import { Refusal } from '#shared/problems/refusal';
import { pack, unpack } from '#shared/values/pack';
import { transport } from './transport';

const listeners = new Set<(event: EventMessage) => void>();

transport.listen((message) => {
  const event = unpack(message) as EventMessage;
  for (const listener of [...listeners]) listener(event);
});

/** Asks the workbench for something. Rejects with a Refusal whose message is meant for the author. */
export async function call<Name extends CommandName>(
  name: Name,
  input: CommandInput<Name>,
): Promise<CommandResult<Name>> {
  const reply = unpack(await transport.request(pack({ name, input }))) as ReplyMessage;
  if (!reply.ok) throw new Refusal(reply.reason, reply.message, reply.problems);
  return reply.result as CommandResult<Name>;
}

/** Gives the function that stops listening. */
export function on<Name extends keyof Events>(
  name: Name,
  listener: (payload: Events[Name]) => void,
): () => void {
  const filtered = (event: EventMessage): void => {
    if (event.name === name) listener(event.payload as Events[Name]);
  };
  listeners.add(filtered);
  return () => listeners.delete(filtered);
}
