import { z } from 'zod';
import { toFileName } from '#main/archive/name-files';
import { memoryOf, type Conversation } from '#main/conversations/conversation';
import type { Conversations } from '#main/conversations/conversations';
import type { Project } from '#main/project/project';
import { LocalState } from '#main/settings/local-state';
import { Queues } from '#main/storage/queue';
import type { ContextEntry } from '#shared/conversation/memory';
import { KINDS, type Content, type Document } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { toValue } from '#shared/values/value';
import { writeIndentedJson } from '#shared/values/write-json';
import { agentAsWritten, agentIdOf } from './agent-names';
import type { Deployments } from './deployments';

export type Trigger = Content<'trigger'>;

const managed = z.object({
  conversations: z
    .array(z.object({ intent: z.string(), userId: z.string(), id: z.string() }))
    .default(() => []),
});

export type Managed = z.infer<typeof managed>['conversations'][number];

/** A project's triggers, with agents named by id, and the one conversation that each user has for each intent. */
export class Triggers {
  readonly #managed: LocalState<z.infer<typeof managed>>;
  readonly #queues = new Queues();

  constructor(
    private readonly project: Project,
    private readonly deployments: Deployments,
    private readonly conversations: Conversations,
  ) {
    this.#managed = new LocalState(project.folder, 'managed.json', managed);
  }

  load(): Promise<void> {
    return this.#managed.load();
  }

  get all(): Trigger[] {
    return this.project
      .documents('trigger')
      .map(({ content }) => withAgents(content, (name) => agentIdOf(this.project, name)));
  }

  get(intent: string): Trigger {
    return withAgents(this.#document(intent).content, (name) => agentIdOf(this.project, name));
  }

  create(trigger: Trigger): Promise<unknown> {
    return this.#queues.run('files', () => {
      if (this.all.some(({ intent }) => intent === trigger.intent)) {
        throw new Refusal('conflict', `There is already a trigger for "${trigger.intent}". Change that one.`);
      }
      const file = this.project.freeName(
        `${KINDS.trigger.folder}/${toFileName(trigger.intent) ?? 'trigger'}.json`,
      );
      return this.project.write(file, this.#textOf(trigger), null);
    });
  }

  replace(intent: string, trigger: Trigger): Promise<unknown> {
    return this.project.write(this.#document(intent).file, this.#textOf(trigger));
  }

  delete(intent: string): Promise<void> {
    return this.project.remove(this.#document(intent).file);
  }

  /** The user's conversation for an intent, ended or not. It outlives the trigger. */
  async conversationOf(intent: string, userId: string): Promise<Conversation | undefined> {
    const entry = this.#managed.data.conversations.find(
      (each) => each.intent === intent && each.userId === userId,
    );
    return entry && this.conversations.get(entry.id).catch(() => undefined);
  }

  /** The same, or a new one on a random deployment if there is none that still runs. */
  join(intent: string, userId: string, language: ContextEntry | undefined): Promise<Conversation> {
    return this.#queues.run(JSON.stringify([intent, userId]), async () => {
      const running = await this.conversationOf(intent, userId);
      if (running && memoryOf(running).state !== 'ENDED') return running;

      const { agentDeployments } = this.get(intent);
      const chosen = agentDeployments[Math.floor(Math.random() * agentDeployments.length)];
      if (!chosen) throw new Refusal('missing', `The trigger for "${intent}" names no agent. Add one.`);
      const context = new Map<string, ContextEntry>(
        Object.entries(chosen.initialContext).map(([key, { type, value }]) => [
          key,
          { type, value: toValue(value) },
        ]),
      );
      context.set('lang', language ?? { type: 'string', value: null });

      const conversation = await this.deployments.start({ ...chosen, userId, context });
      await this.#managed.change((data) => {
        const others = data.conversations.filter((each) => each.intent !== intent || each.userId !== userId);
        data.conversations = [...others, { intent, userId, id: conversation.participants.conversationId }];
      });
      return conversation;
    });
  }

  managedFor(userId: string): Managed[] {
    return this.#managed.data.conversations.filter((each) => each.userId === userId);
  }

  async forgetUser(userId: string): Promise<void> {
    await this.#managed.change((data) => {
      data.conversations = data.conversations.filter((each) => each.userId !== userId);
    });
  }

  #document(intent: string): Document<'trigger'> {
    const document = this.project.documents('trigger').find(({ content }) => content.intent === intent);
    if (document) return document;
    throw new Refusal('missing', `There is no trigger for "${intent}".`);
  }

  #textOf(trigger: Trigger): string {
    return writeIndentedJson(withAgents(trigger, (id) => agentAsWritten(this.project, id)));
  }
}

function withAgents(trigger: Trigger, name: (agent: string) => string): Trigger {
  return {
    ...trigger,
    agentDeployments: trigger.agentDeployments.map((each) => ({ ...each, agentId: name(each.agentId) })),
  };
}
