import { memoryOf, momentAt, waitingContext } from '#main/conversations/conversation';
import { readConversation, writeConversation } from '#main/conversations/conversation-file';
import type { Conversations } from '#main/conversations/conversations';
import type { Player } from '#main/conversations/play';
import type { chatCommands } from '#shared/contract/chat';
import type { Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import { inspect, summarise, viewConversation } from '../conversation-views';
import { debuggingOf, replayingOn } from '../debugging';
import type { Handlers } from '../shell';
import { resolveTyped } from '../user-paths';
import type { Workbench } from '../workbench';

const MOST_LISTED = 50;

/** One user for all of the window's conversations, so that long-term properties can be seen at work. */
export const DEFAULT_USER = 'local-user';

export const chatHandlers: Handlers<typeof chatCommands> = {
  'chat.list': async (_, { bench }) => (await bench.conversations.latest(MOST_LISTED)).map(summarise),
  'chat.read': async ({ id }, { bench }) => viewConversation(await bench.conversations.get(id)),
  'chat.start': ({ agent, userId = DEFAULT_USER, context }, workbench) =>
    unlessPaused(workbench, async (_, player) =>
      viewConversation(await workbench.bench.start({ agent, userId, context }, player)),
    ),
  'chat.say': async ({ id, input, context }, workbench) => {
    const { bench } = workbench;
    const conversation = await bench.conversations.get(id);
    const all = new Map([...waitingContext(conversation), ...context]);
    await apply(workbench, id, bench.asSent(conversation, { kind: 'say', input, context: all }));
  },
  'chat.resume': ({ id, ...decision }, workbench) => apply(workbench, id, { kind: 'resume', ...decision }),
  'chat.running': (_, { opened }) => opened.running.all,
  'chat.stop': ({ id }, { opened }) => opened.running.stop(id),
  'chat.continue': ({ id }, { opened }) => opened.running.continue(id),
  'chat.undo': ({ id }, workbench) => unlessPaused(workbench, (all) => all.move(id, -1)),
  'chat.redo': ({ id }, workbench) => unlessPaused(workbench, (all) => all.move(id, 1)),
  'chat.undoAsServer': ({ id }, workbench) => apply(workbench, id, { kind: 'undo' }),
  'chat.redoAsServer': ({ id }, workbench) => apply(workbench, id, { kind: 'redo' }),
  'chat.retry': ({ id }, workbench) =>
    unlessPaused(workbench, async (all, player) => void (await all.retry(id, player))),
  'chat.delete': async ({ id }, workbench) => {
    await unlessPaused(workbench, (all) => all.delete(id));
    const debugging = await debuggingOf(workbench);
    if (debugging.followed === id) debugging.followed = undefined;
  },
  'chat.inspect': async ({ id, moment }, { bench }) =>
    inspect(bench, await bench.conversations.get(id), moment),
  'chat.properties': async ({ id }, { bench }) => memoryOf(await bench.conversations.get(id)).properties,

  'chat.setProperty': ({ id, ...edit }, workbench) => apply(workbench, id, { kind: 'set-property', ...edit }),
  'chat.setUser': ({ id, userId }, workbench) => apply(workbench, id, { kind: 'set-user', userId }),
  'chat.setContext': ({ id, context }, workbench) =>
    apply(workbench, id, { kind: 'set-context', next: context }),
  'chat.rerun': ({ id, context }, workbench) => apply(workbench, id, { kind: 'rerun', context }),

  'chat.jump': ({ id, moment }, workbench) => unlessPaused(workbench, (all) => all.jump(id, moment + 1)),
  'chat.rewrite': ({ id, moment, input, context }, workbench) =>
    unlessPaused(workbench, async (all) => {
      const old = momentAt(await all.get(id), moment).stimulus;
      if (!('context' in old)) throw new Refusal('invalid', 'That turn has no message. Choose one that has.');
      const stimulus = old.kind === 'say' ? { ...old, input, context } : { ...old, context };
      await all.replay(id, { ...replayingOn(workbench.bench), from: moment, stimulus });
    }),
  'chat.fork': ({ id, moment }, workbench) =>
    unlessPaused(workbench, async (all) => viewConversation(await all.fork(id, moment + 1))),
  'chat.rename': ({ id, name }, { bench }) => bench.conversations.rename(id, name || undefined),
  'chat.saveToFile': async ({ id, path }, { bench }) =>
    writeConversation(await bench.conversations.get(id), resolveTyped(path)),
  'chat.openFile': ({ text }, { bench: { project, conversations } }) => {
    const saved = readConversation(text);
    if (project.files().includes(saved.agent)) return viewConversation(conversations.adopt(saved));
    const remedy = 'Open the project that has it.';
    throw new Refusal('missing', `This conversation is with ${saved.agent}, which is not here. ${remedy}`);
  },

  'chat.follow': async ({ id }, workbench) => {
    (await debuggingOf(workbench)).followed = id;
  },
  'chat.replay': ({ id, sendAt }, workbench) =>
    unlessPaused(workbench, (all) =>
      all.replay(id, { ...replayingOn(workbench.bench), from: sendAt, maySend: sendAt !== undefined }),
    ),
  'chat.acceptChanges': ({ id }, workbench) => unlessPaused(workbench, (all) => all.acceptChanges(id)),
};

/** A paused turn holds its conversation, so anything else would wait without a word. */
async function unlessPaused<Result>(
  workbench: Workbench,
  work: (conversations: Conversations, player: Player) => Promise<Result>,
): Promise<Result> {
  const { bench, running } = workbench.opened;
  const { view, play } = (await debuggingOf(workbench)).debugger;
  if (view.pause)
    throw new Refusal('conflict', 'A turn is paused in the debugger. Continue or abort it first.');
  if (running.all.some(({ limit }) => limit))
    throw new Refusal('conflict', 'A turn is paused at a limit. Continue or stop it first.');
  return work(bench.conversations, running.watch(play));
}

/** The window learns the outcome from the event `chat.changed`. */
async function apply(workbench: Workbench, id: string, stimulus: Stimulus): Promise<void> {
  await unlessPaused(workbench, (all, player) => all.apply(id, stimulus, undefined, player));
}
