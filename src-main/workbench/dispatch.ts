import { z } from 'zod';
import { COMMANDS, type CommandName, type ReplyMessage } from '#shared/contract/index';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { pack, unpack } from '#shared/values/pack';
import { analyticsHandlers } from './commands/analytics';
import { agentSetupHandlers } from './commands/agent-setup';
import { appHandlers } from './commands/app';
import { chatHandlers } from './commands/chat';
import { checksHandlers } from './commands/checks';
import { consoleHandlers } from './commands/console';
import { debuggerHandlers } from './commands/debugger';
import { dialoguesHandlers } from './commands/dialogues';
import { discussionsHandlers } from './commands/discussions';
import { entitiesHandlers } from './commands/entities';
import { explorerHandlers } from './commands/explorer';
import { faqHandlers } from './commands/faq';
import { formsHandlers } from './commands/forms';
import { historyHandlers } from './commands/history';
import { importingHandlers } from './commands/importing';
import { languageHandlers } from './commands/language';
import { mapHandlers } from './commands/map';
import { networkHandlers } from './commands/network';
import { projectHandlers } from './commands/project';
import { projectToolsHandlers } from './commands/project-tools';
import { remoteHandlers } from './commands/remote';
import { servingHandlers } from './commands/serving';
import { testingHandlers } from './commands/testing';
import { whyHandlers } from './commands/why';
import type { Handlers } from './shell';
import type { Workbench } from './workbench';

const HANDLERS: Handlers<typeof COMMANDS> = {
  ...appHandlers,
  ...projectHandlers,
  ...importingHandlers,
  ...agentSetupHandlers,
  ...faqHandlers,
  ...chatHandlers,
  ...networkHandlers,
  ...projectToolsHandlers,
  ...remoteHandlers,
  ...servingHandlers,
  ...explorerHandlers,
  ...testingHandlers,
  ...whyHandlers,
  ...debuggerHandlers,
  ...historyHandlers,
  ...consoleHandlers,
  ...analyticsHandlers,
  ...entitiesHandlers,
  ...mapHandlers,
  ...discussionsHandlers,
  ...formsHandlers,
  ...languageHandlers,
  ...checksHandlers,
  ...dialoguesHandlers,
};

const commandMessage = z.object({
  name: z.enum(Object.keys(COMMANDS) as CommandName[]),
  input: z.unknown(),
  job: z.string().optional(),
});

/** Carries out one packed CommandMessage, and gives the packed ReplyMessage. Never rejects. */
export async function dispatch(workbench: Workbench, message: string): Promise<string> {
  try {
    const { name, input, job: id } = commandMessage.parse(unpack(message));
    const result: unknown = await workbench.jobs.run<unknown>(id, (job) =>
      HANDLERS[name](COMMANDS[name].input.parse(input) as never, workbench, job),
    );
    return pack({ ok: true, result } satisfies ReplyMessage);
  } catch (error) {
    const { reason, message, problems } = toRefusal(error);
    return pack({ ok: false, reason, message, problems } satisfies ReplyMessage);
  }
}

function toRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof z.ZodError) return new Refusal('invalid', z.prettifyError(error));
  return new Refusal('failed', `Botbench ran into a fault of its own: ${messageOf(error)}`);
}
