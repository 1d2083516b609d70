import type { chatCommands } from '#shared/contract/chat';
import type { Stimulus } from '#shared/conversation/stimulus';
import { inspect, summarise, viewConversation } from '../conversation-views';
import type { Handlers } from '../shell';
import type { Workbench } from '../workbench';

const MOST_LISTED = 50;

/** One user for all of the window's conversations, so that long-term properties can be seen at work. */
const DEFAULT_USER = 'local-user';

export const chatHandlers: Handlers<typeof chatCommands> = {
  'chat.list': async (_, { bench }) => (await bench.conversations.latest(MOST_LISTED)).map(summarise),
  'chat.read': async ({ id }, { bench }) => viewConversation(await bench.conversations.get(id)),
  'chat.start': async ({ agent, userId = DEFAULT_USER, context }, { bench }) =>
    viewConversation(await bench.start({ agent, userId, context })),
  'chat.say': ({ id, input, context }, workbench) => apply(workbench, id, { kind: 'say', input, context }),
  'chat.resume': ({ id, ...decision }, workbench) => apply(workbench, id, { kind: 'resume', ...decision }),
  'chat.undo': ({ id }, { bench }) => bench.conversations.move(id, -1),
  'chat.redo': ({ id }, { bench }) => bench.conversations.move(id, 1),
  'chat.undoAsServer': ({ id }, workbench) => apply(workbench, id, { kind: 'undo' }),
  'chat.redoAsServer': ({ id }, workbench) => apply(workbench, id, { kind: 'redo' }),
  'chat.retry': async ({ id }, { bench }) => void (await bench.conversations.retry(id)),
  'chat.delete': ({ id }, { bench }) => bench.conversations.delete(id),
  'chat.inspect': async ({ id, moment }, { bench }) =>
    inspect(bench, await bench.conversations.get(id), moment),
};

/** The window learns the outcome from the event `chat.changed`. */
async function apply({ bench }: Workbench, id: string, stimulus: Stimulus): Promise<void> {
  await bench.conversations.apply(id, stimulus);
}
