import { projectErrors } from '#main/checks/check';
import { contextWithClock, withClock } from '#main/conversations/client-clock';
import type { Conversation } from '#main/conversations/conversation';
import { Conversations, type Opening } from '#main/conversations/conversations';
import type { Guard } from '#main/conversations/guard';
import type { Player } from '#main/conversations/play';
import { seededRandom } from '#main/conversations/random';
import type { ServerValues } from '#main/conversations/recording';
import { Discussions } from '#main/discussions/discussions';
import type { Bot } from '#main/engine/compile/bot';
import type { World } from '#main/engine/world';
import { Network } from '#main/network/network';
import { recordMock } from '#main/network/record';
import { Project } from '#main/project/project';
import { ProjectTools } from '#main/project-tools/project-tools';
import { AllowedHosts } from '#main/settings/allowed-hosts';
import { AppSettings } from '#main/settings/app-settings';
import { Secrets, type Cipher } from '#main/settings/secrets';
import { Servers } from '#main/settings/servers';
import { Trust } from '#main/settings/trust';
import { USUAL_GUARDRAILS, type Guardrails, type GuardrailSettings } from '#shared/conversation/guardrails';
import type { Participants, Stimulus } from '#shared/conversation/stimulus';
import { kindOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { findColleague } from './colleagues';
import { readServerValues } from './server-values';

export interface BenchOptions {
  /** Follow the folder as files are saved. */
  readonly watch?: boolean;
  /** Hosts to allow for this run only. */
  readonly allow?: readonly string[];
  /** Lets the project's functions run, for this run only. */
  readonly trust?: boolean;
  /** Makes random choices repeatable. */
  readonly seed?: number;
  readonly cipher?: Cipher;
  /** Limits for this run only. */
  readonly guardrails?: GuardrailSettings;
  /** Asks whether a test or a walk goes on past a limit. */
  readonly mayContinue?: Guard['mayContinue'];
  /** Hears of failures that no caller waits for, such as a conversation that could not be stored. */
  readonly onTrouble: (error: unknown) => void;
}

const SHARED_KINDS = new Set(['agent', 'variables', 'snippet']);

/** An open project with all that its bots need to run. The window, the command line and the server each use one. */
export class Bench {
  readonly hosts: AllowedHosts;
  readonly secrets: Secrets;
  readonly servers: Servers;
  readonly trust: Trust;
  readonly tools: ProjectTools;
  readonly network: Network;
  readonly conversations: Conversations;
  readonly discussions: Discussions;
  readonly onTrouble: (error: unknown) => void;
  readonly mayContinue: Guard['mayContinue'];
  /** Set while the API is served, whose conversations stay on the version that they began on. */
  deployedBot: ((participants: Participants) => Bot | undefined) | undefined;
  readonly findAgent: World['findAgent'] = (reference) => findColleague(this.project, reference);
  readonly #guardrails: GuardrailSettings | undefined;
  #values: ServerValues | undefined;

  static async open(folder: string, options: BenchOptions): Promise<Bench> {
    const project = await Project.open(folder, { watch: options.watch });
    try {
      const bench = new Bench(project, options);
      // Without these two, nothing goes out and no secret resolves, which is a safe way to go on.
      await Promise.all([bench.hosts, bench.secrets].map((grants) => grants.load().catch(options.onTrouble)));
      return bench;
    } catch (error) {
      await project.close();
      throw error;
    }
  }

  private constructor(
    readonly project: Project,
    { allow, trust, seed, cipher, guardrails, mayContinue, onTrouble }: BenchOptions,
  ) {
    this.#guardrails = guardrails;
    this.mayContinue = mayContinue;
    this.onTrouble = onTrouble;
    this.hosts = new AllowedHosts(project.folder, allow);
    this.secrets = new Secrets(project.folder, cipher);
    this.servers = new Servers(project.folder, cipher);
    this.trust = new Trust(project.folder, trust);
    this.tools = new ProjectTools(project, this.trust);
    this.network = new Network({
      mocks: () => project.documents('mocks'),
      allowedHosts: () => this.hosts.all,
      ownTools: (call) => this.tools.answerTo(call),
      record: (...exchange) => recordMock(project, this.secrets, ...exchange),
    });
    const random = seed === undefined ? Math.random : seededRandom(seed);
    this.conversations = new Conversations(
      project.folder,
      {
        // An agent's id follows its file through a rename.
        agentOf: ({ agent, participants }) =>
          project.current(agent) ? agent : (project.lock.fileOf(participants.agentId) ?? agent),
        bot: (conversation) => {
          // Only a conversation that is about to have its opening turn was never updated.
          if (conversation.updatedAt === 0) this.network.restartSequences();
          return this.botFor(conversation);
        },
        values: () => this.values,
        seed: () => Math.floor(random() * 2 ** 32),
        send: (call) => this.network.send(call),
        secret: (name) => this.secrets.get(name),
        findAgent: this.findAgent,
        storeSecret: (name, value, agentId) => this.secrets.set(name, value, [agentId]),
      },
      onTrouble,
    );
    this.discussions = new Discussions(this);
    project.onDidChange((changed) => {
      if (changed.some((file) => SHARED_KINDS.has(kindOf(file) ?? ''))) this.#values = undefined;
    });
  }

  get values(): ServerValues {
    return (this.#values ??= readServerValues(this.project));
  }

  /** The latest good version of an agent. Refuses, with the errors, if it never had one. */
  bot(agent: string): Bot {
    const bot = this.project.bot(agent);
    if (bot) return bot;
    if (!this.project.files().includes(agent))
      throw new Refusal('missing', `The agent ${agent} does not exist.`);
    const errors = projectErrors(this.project, agent);
    throw new Refusal('invalid', `${agent} cannot run until its errors are mended.`, errors);
  }

  botFor({ agent, participants }: Conversation): Bot {
    return this.deployedBot?.(participants) ?? this.bot(agent);
  }

  /** Each limit is this run's, or else the project's, the user's, or the usual one. */
  async guardrails(): Promise<Guardrails> {
    const settings = new AppSettings();
    const users = await settings
      .load()
      .then(() => settings.guardrails)
      .catch((error: unknown) => void this.onTrouble(error));
    return { ...USUAL_GUARDRAILS, ...users, ...this.project.manifest.guardrails, ...this.#guardrails };
  }

  /** Starts a conversation under the agent's id from the lock file. */
  start(opening: Omit<Opening, 'agentId' | 'agentVersion'>, player?: Player): Promise<Conversation> {
    const { id: agentId, version: agentVersion } = this.project.lock.identity(opening.agent);
    const context = contextWithClock(this.project.bot(opening.agent), opening.context ?? new Map());
    return this.conversations.start({ ...opening, agentId, agentVersion, context }, player);
  }

  /** A message as Botbench's own chats send it: with the time, if the bot reads that. */
  asSent({ agent }: Conversation, stimulus: Stimulus): Stimulus {
    return withClock(this.project.bot(agent), stimulus);
  }

  /** Requests still under way are cut off; to let them finish, settle the conversations first. */
  async close(): Promise<void> {
    await this.discussions.settle();
    this.network.close();
    this.tools.close();
    await this.conversations.settle();
    await this.project.close();
  }
}
