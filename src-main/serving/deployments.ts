import { memoryOf, type Conversation, type Environment } from '#main/conversations/conversation';
import type { Conversations } from '#main/conversations/conversations';
import type { Bot } from '#main/engine/compile/bot';
import type { Versioned } from '#main/stores/catalogue';
import type { Stores } from '#main/stores/stores';
import { botOf } from '#main/stores/versioned-bots';
import type { Context } from '#shared/conversation/memory';
import type { Participants } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';

export interface Deployment extends Versioned {
  readonly environment: Environment;
}

export type DeploymentStatus = 'READY' | 'ERROR' | 'NOT_FOUND';

export interface Visit {
  readonly environment: Environment;
  readonly agentId: string;
  /** The highest one that is ready, if left out. */
  readonly version?: number;
  readonly userId?: string;
  readonly context?: Context;
}

const keyOf = ({ environment, id, version }: Deployment): string => `${environment}/${id}/${version}`;

/**
 * Which versions of which agents can be talked to. An agent that the folder has, or gets from an editor, is in
 * production at once. One that comes through the API waits to be deployed, as on a server.
 */
export class Deployments {
  readonly #deployed = new Map<string, Deployment & { readonly conversations: Set<string> }>();
  readonly #seen = new Set<string>();
  /** By id and version. A deployed bot outlives the deletion of its documents. */
  readonly #bots = new Map<string, { bot: Bot | undefined; isFresh: boolean }>();
  readonly close: () => void;

  constructor(
    private readonly stores: Stores,
    private readonly conversations: Conversations,
  ) {
    this.close = stores.project.onDidChange(() => this.#follow());
    this.#follow();
  }

  get all(): Deployment[] {
    return [...this.#deployed.values()];
  }

  deploy(deployment: Deployment): void {
    if (!this.#deployed.has(keyOf(deployment)))
      this.#deployed.set(keyOf(deployment), { ...deployment, conversations: new Set() });
  }

  /** Refuses while it has conversations that have not ended, unless it may end them. `flag` is how the caller says so. */
  async undeploy(deployment: Deployment, endsConversations: boolean, flag: string): Promise<void> {
    const active: string[] = [];
    for (const id of this.#deployed.get(keyOf(deployment))?.conversations ?? []) {
      const conversation = await this.conversations.get(id).catch(() => undefined);
      if (conversation && memoryOf(conversation).state !== 'ENDED') active.push(id);
    }
    if (active.length > 0 && !endsConversations) {
      const remedy = `End them, or add ${flag}=true.`;
      throw new Refusal(
        'conflict',
        `Version ${deployment.version} still has ${active.length} active conversations. ${remedy}`,
      );
    }
    for (const id of active) await this.conversations.apply(id, { kind: 'set-state', state: 'ENDED' });
    this.#deployed.delete(keyOf(deployment));
  }

  status(deployment: Deployment): DeploymentStatus {
    if (!this.#deployed.has(keyOf(deployment))) return 'NOT_FOUND';
    return this.#bot(deployment) ? 'READY' : 'ERROR';
  }

  /** The version that a conversation began on. Undefined if that is not known here. */
  botFor({ agentId: id, agentVersion: version }: Participants): Bot | undefined {
    return this.#bot({ id, version });
  }

  async start({ environment, agentId, version, userId, context }: Visit): Promise<Conversation> {
    const [deployment] = [...this.#deployed.values()]
      .filter((each) => each.id === agentId && each.environment === environment)
      .filter((each) => (version ?? each.version) === each.version && this.#bot(each))
      .sort((a, b) => b.version - a.version);
    if (!deployment)
      throw new Refusal('missing', `No agent ${agentId} is ready in ${environment}. Deploy it first.`);

    const { project } = this.stores;
    const agent = project.lock.fileOf(agentId) ?? agentId;
    const conversation = await this.conversations.start({
      agent,
      agentId,
      agentVersion: deployment.version,
      environment,
      userId,
      context,
    });
    const { conversationId } = conversation.participants;
    const failure = conversation.moments[0]?.failure;
    if (failure) {
      await this.conversations.delete(conversationId);
      const problem = project.toProblem({ severity: 'error', code: 'turn-failed', ...failure });
      throw new Refusal('failed', 'The opening turn failed, so there is no conversation.', [problem]);
    }
    deployment.conversations.add(conversationId);
    return conversation;
  }

  #bot(agent: Versioned): Bot | undefined {
    const key = `${agent.id}/${agent.version}`;
    const known = this.#bots.get(key);
    if (known?.isFresh) return known.bot;
    const bot = botOf(this.stores.view, agent) ?? known?.bot;
    this.#bots.set(key, { bot, isFresh: true });
    return bot;
  }

  #follow(): void {
    for (const known of this.#bots.values()) known.isFresh = false;
    const { project, isChanging } = this.stores;
    for (const { file } of project.agents()) {
      const { id, version } = project.lock.identity(file);
      const deployment = { environment: 'production', id, version } as const;
      if (!this.#seen.has(keyOf(deployment)) && !isChanging) this.deploy(deployment);
      this.#seen.add(keyOf(deployment));
    }
  }
}
