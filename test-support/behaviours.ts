// Plays a table of conversations twice: with a project of dialogues, and with its export imported again.
import { describe, expect, it } from 'vitest';
import { exportArchive } from '#main/archive/export';
import { importArchive } from '#main/archive/import';
import { checkProject } from '#main/checks/check';
import { advance, type Outcome } from '#main/engine/turn/advance';
import { Network } from '#main/network/network';
import { Project } from '#main/project/project';
import { EMPTY_MEMORY } from '#shared/conversation/memory';
import { replyText } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import { isError } from '#shared/problems/problem';
import { contextOf, testWorld } from './bot';
import { projectFiles } from './documents';
import { temporaryFolder } from './folders';
import { SHOP_FILE, SHOP_STEP } from './shop';

/** A message, the whole reply as `replyText` prints it or else its exact items, and context. */
type Exchange = readonly [
  input: string,
  reply: string | readonly object[],
  context?: Record<string, unknown>,
];

export interface Behaviour {
  readonly dialogues: string;
  readonly files?: Record<string, unknown>;
  readonly steps?: object[];
  readonly greeting?: string;
  readonly talk: readonly Exchange[];
}

const participants = { conversationId: 'conversation', userId: 'user', agentId: 'agent', agentVersion: 1 };

export function describeBehaviours(behaviours: Record<string, Behaviour>): void {
  describe.each(['the source', 'the export, imported again'])('on %s', (run) => {
    it.each(Object.entries(behaviours))('%s', async (_, behaviour) => {
      const { dialogues, files, steps = [SHOP_STEP], greeting = '', talk } = behaviour;
      const source = await Project.open(
        temporaryFolder(projectFiles(steps, { [SHOP_FILE]: dialogues, ...files })),
      );
      expect(checkProject(source).filter(isError)).toEqual([]);
      const play = player(run === 'the source' ? source : await reimported(source), source);

      expect(textOf(await play({ kind: 'start', context: contextOf({}) }))).toBe(greeting);
      const heard: unknown[] = [];
      for (const [input, reply, context = {}] of talk) {
        const outcome = await play({ kind: 'say', input, context: contextOf(context) });
        heard.push([input, typeof reply === 'string' ? textOf(outcome) : itemsOf(outcome)]);
      }
      expect(heard).toEqual(talk.map(([input, reply]) => [input, reply]));
    });
  });
}

async function reimported(source: Project): Promise<Project> {
  const copy = await Project.open(temporaryFolder());
  await importArchive((await exportArchive(source, source.findAgent())).bytes, copy, { name: 'shop.zip' });
  expect(copy.documents('dialogues')).toEqual([]);
  return copy;
}

/** Mocks are no part of an export, so they always come from the source. No host is allowed. */
function player(project: Project, source: Project): (stimulus: Stimulus) => Promise<Outcome> {
  const bot = project.bot(project.findAgent());
  if (!bot) throw new Error(`The bot is refused: ${JSON.stringify(checkProject(project))}`);
  const network = new Network({ mocks: () => source.documents('mocks'), allowedHosts: () => [] });
  const world = testWorld({ send: (call) => network.send(call), secret: ({ key }) => `value-of-${key}` });
  let memory = EMPTY_MEMORY;
  return async (stimulus) => {
    const outcome = await advance(bot, memory, stimulus, { participants, world });
    memory = outcome.memory;
    return outcome;
  };
}

function textOf({ memory, failure }: Outcome): string {
  const { output = [], quickReplies = [] } = memory.history?.turn.fields ?? {};
  return failure?.message ?? replyText({ output, quickReplies });
}

function itemsOf({ memory }: Outcome): object[] {
  return (memory.history?.turn.fields.output ?? []).map((item) =>
    Object.fromEntries(item as Map<string, unknown>),
  );
}
