import type {
  CommandInput,
  CommandMessage,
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

/** How the caller of a long command follows and cancels it. */
export interface Watch {
  readonly signal: AbortSignal;
  readonly onStep?: (doing: string) => void;
}

/** Asks the workbench for something. Rejects with a Refusal whose message is meant for the author. */
export async function call<Name extends CommandName>(
  name: Name,
  input: CommandInput<Name>,
  watch?: Watch,
): Promise<CommandResult<Name>> {
  const message = { name, input };
  const reply = unpack(
    await (watch ? follow(message, watch) : transport.request(pack(message))),
  ) as ReplyMessage;
  if (!reply.ok) throw new Refusal(reply.reason, reply.message, reply.problems);
  return reply.result as CommandResult<Name>;
}

async function follow(message: CommandMessage, { signal, onStep }: Watch): Promise<string> {
  // Several browser tabs may share one workbench.
  const job = crypto.randomUUID();
  const cancel = (): void => void call('app.cancel', { job }).catch(() => undefined);
  const stopListening = on('app.progress', (progress) => progress.job === job && onStep?.(progress.step));
  signal.addEventListener('abort', cancel);
  try {
    if (signal.aborted) throw new Refusal('ended', 'Cancelled.');
    return await transport.request(pack({ ...message, job }));
  } finally {
    stopListening();
    signal.removeEventListener('abort', cancel);
  }
}

/** Whether the work ended because its caller cancelled it, and not of a fault. */
export function isCancellation(error: unknown, signal: AbortSignal): boolean {
  return signal.aborted && error instanceof Refusal && error.reason === 'ended';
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
