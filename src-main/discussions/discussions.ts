import { randomUUID } from 'node:crypto';
import { checkMessageLength } from '#main/conversations/play';
import { Queues } from '#main/storage/queue';
import type { Review } from '#shared/conversation/tools';
import { isWaiting, type Discussion } from '#shared/discussions/discussion';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { DiscussionStore } from './discussion-store';
import { findGroup, runnableGroup } from './find-group';
import { askMember } from './member-turn';
import { omissionsIn } from './phases';
import { by, proceed } from './proceed';
import { addEntry, Breakdown, SYSTEM, warn, type Sitting, type Venue } from './sitting';
import { fileOf, membersOf, moderatorAmong } from './speakers';

export interface Agenda {
  /** Its file, file name, name or id. Without one, the project's only group. */
  readonly group?: string;
  readonly question: string;
  /** Without one, the user is new and anonymous. */
  readonly userId?: string;
}

type State = Discussion['state'];
type Work = (sitting: Sitting) => Promise<State>;

const USER = { speakerAgentId: 'user', speakerDisplayName: 'User', phaseIndex: -1 } as const;
const BEGINNING = { phase: 0, repeat: 0, turnsTaken: 0, isOverBudget: false } as const;

/**
 * A project's group discussions. Whatever sets one going resolves at once, while the members talk in the background;
 * `outcome` waits for them.
 */
export class Discussions {
  readonly #store: DiscussionStore;
  readonly #queues = new Queues();
  readonly #running = new Map<
    string,
    { readonly stop: AbortController; readonly done: Promise<Discussion> }
  >();
  readonly #listeners = new Set<(discussion: Discussion) => void>();

  constructor(private readonly venue: Venue) {
    this.#store = new DiscussionStore(venue.project.folder, (error) => venue.onTrouble(error));
  }

  onDidChange(listener: (discussion: Discussion) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  get(id: string): Promise<Discussion> {
    return this.#store.get(id);
  }

  /** The newest first. */
  async list(group?: string): Promise<Discussion[]> {
    const file = group === undefined ? undefined : findGroup(this.venue.project, group);
    return (await this.#store.all()).filter((each) => file === undefined || this.#fileOf(each) === file);
  }

  start({ group, question, userId }: Agenda, depth = 0): Discussion {
    const { project } = this.venue;
    const file = findGroup(project, group);
    const created = new Date().toISOString();
    const discussion: Discussion = {
      id: randomUUID(),
      groupId: project.lock.identity(file).id,
      group: file,
      userId: userId ?? `anonymous-${randomUUID().replaceAll('-', '')}`,
      state: 'IN_PROGRESS',
      originalQuestion: question,
      transcript: [],
      memberConversationIds: {},
      memberDisplayNames: {},
      dynamicMembers: [],
      totalCost: 0,
      depth,
      warnings: [],
      progress: { ...BEGINNING },
      created,
      lastModified: created,
    };
    return this.#raise(discussion, question);
  }

  /** The discussion once it has ended or waits for a person. */
  outcome(id: string): Promise<Discussion> {
    return this.#running.get(id)?.done ?? this.get(id);
  }

  /** Takes the same members through all phases again. They remember what was said. */
  continue(id: string, question: string): Promise<Discussion> {
    return this.#change(id, ['COMPLETED'], (discussion) => this.#raise(discussion, question));
  }

  /** Asks one member, named by its file, id or display name. */
  followUp(id: string, member: string, question: string): Promise<Discussion> {
    return this.#change(id, ['COMPLETED'], (discussion) => {
      const { project } = this.venue;
      const group = runnableGroup(project, this.#fileOf(discussion));
      const members = [...membersOf(project, group), ...discussion.dynamicMembers];
      const { moderatorAgentId } = group.content;
      const everyone = moderatorAgentId ? [...members, moderatorAmong(members, moderatorAgentId)] : members;
      const speaker = everyone.find(
        ({ agentId, displayName }) =>
          displayName.toLowerCase() === member.toLowerCase() ||
          (fileOf(project, agentId) ?? agentId) === (fileOf(project, member) ?? member),
      );
      const names = [...new Set(everyone.map(({ displayName }) => displayName))].join(', ');
      if (!speaker) throw new Refusal('missing', `"${member}" is not in this group. Name one of: ${names}.`);

      const place = { type: 'FOLLOW_UP', phaseIndex: -1, phaseName: 'Follow-up' } as const;
      addEntry(discussion, { ...USER, ...place, content: filled(question), targetAgentId: speaker.agentId });
      return this.#run(discussion, async (sitting) => {
        addEntry(discussion, { ...by(speaker), ...place, ...(await askMember(sitting, speaker, question)) });
        return 'COMPLETED';
      });
    });
  }

  /** Decides on a phase with `requiresApproval`. A rejection fails the discussion. */
  review(id: string, { verdict, note }: Pick<Review, 'verdict' | 'note'>): Promise<Discussion> {
    const reject: Work = () => Promise.reject(new Breakdown(`A reviewer rejected it. ${note ?? ''}`.trim()));
    return this.#change(id, ['AWAITING_APPROVAL'], (discussion) =>
      this.#run(discussion, verdict === 'APPROVED' ? proceed : reject),
    );
  }

  /** Speaks for the human member whose turn it is. */
  speak(id: string, content: string): Promise<Discussion> {
    return this.#change(id, ['AWAITING_HUMAN_INPUT'], (discussion) => {
      const said = filled(content);
      return this.#run(discussion, (sitting) => proceed(sitting, said));
    });
  }

  cancel(id: string): Promise<Discussion> {
    const running = this.#running.get(id);
    running?.stop.abort();
    const unfinished = ['IN_PROGRESS', 'AWAITING_APPROVAL', 'AWAITING_HUMAN_INPUT'] as const;
    return (
      running?.done ?? this.#change(id, unfinished, (discussion) => this.#enter(discussion, 'CANCELLED'))
    );
  }

  /** Ends it for good, and its members' conversations. */
  close(id: string): Promise<Discussion> {
    return this.#change(id, ['COMPLETED', 'FAILED', 'CANCELLED'], async (discussion) => {
      const { conversations } = this.venue;
      await forEachMember(discussion, (each) =>
        conversations.apply(each, { kind: 'set-state', state: 'ENDED' }),
      );
      return this.#enter(discussion, 'CLOSED');
    });
  }

  /** With its members' conversations, and the discussions of member groups. */
  async delete(id: string): Promise<void> {
    const discussion = await (this.#running.has(id) ? this.cancel(id) : this.get(id));
    for (const { discussionId } of discussion.transcript)
      if (discussionId) await this.delete(discussionId).catch(unlessMissing);
    await forEachMember(discussion, (each) => this.venue.conversations.delete(each));
    await this.#store.delete(discussion);
  }

  /** Cancels those that run, and resolves once all are on disk. */
  async settle(): Promise<void> {
    await this.#queues.idle();
    await Promise.all([...this.#running.keys()].map((id) => this.cancel(id)));
    await this.#store.flush();
  }

  #raise(discussion: Discussion, question: string): Discussion {
    addEntry(discussion, { ...USER, type: 'QUESTION', phaseName: 'Question', content: filled(question) });
    const afresh = { progress: { ...BEGINNING }, synthesizedAnswer: undefined, decision: undefined };
    return this.#run({ ...discussion, ...afresh }, proceed);
  }

  #change(
    id: string,
    states: readonly State[],
    change: (discussion: Discussion) => Discussion | Promise<Discussion>,
  ): Promise<Discussion> {
    return this.#queues.run(id, async () => {
      const discussion = await this.get(id);
      if (states.includes(discussion.state)) return change(discussion);
      throw new Refusal(
        'conflict',
        `The discussion is ${discussion.state}, and this needs ${states.join(' or ')}.`,
      );
    });
  }

  #run(discussion: Discussion, work: Work): Discussion {
    const { venue } = this;
    const group = runnableGroup(venue.project, this.#fileOf(discussion));
    discussion.group = group.file;
    for (const omission of omissionsIn(group.content)) warn(discussion, omission);
    for (const { agentId, displayName } of membersOf(venue.project, group))
      discussion.memberDisplayNames[agentId] = displayName;

    const stop = new AbortController();
    const { signal } = stop;
    const sitting: Sitting = {
      venue,
      group,
      discussion,
      signal,
      convene: (file, question) => this.#convene(sitting, file, question),
      publish: () => this.#enter(discussion, 'IN_PROGRESS'),
    };
    const done = Promise.resolve(sitting)
      .then(work)
      .catch((error: unknown): State => {
        if (signal.aborted) return 'CANCELLED';
        if (!(error instanceof Breakdown)) venue.onTrouble(error);
        const errorReason = messageOf(error);
        addEntry(discussion, { ...SYSTEM, type: 'ERROR', phaseIndex: -1, phaseName: 'End', errorReason });
        return 'FAILED';
      })
      .then((state) => {
        this.#running.delete(discussion.id);
        return this.#enter(discussion, state);
      });
    this.#running.set(discussion.id, { stop, done });
    return this.#enter(discussion, 'IN_PROGRESS');
  }

  async #convene({ discussion, signal }: Sitting, group: string, question: string): Promise<Discussion> {
    const { id } = this.start({ group, question, userId: discussion.userId }, discussion.depth + 1);
    const cancel = (): void => this.#running.get(id)?.stop.abort();
    signal.addEventListener('abort', cancel);
    const inner = await this.outcome(id).finally(() => signal.removeEventListener('abort', cancel));
    signal.throwIfAborted();
    return isWaiting(inner) ? this.cancel(id) : inner;
  }

  /** Gives a copy, which stays as it is while the discussion goes on. */
  #enter(discussion: Discussion, state: State): Discussion {
    if (state !== 'AWAITING_HUMAN_INPUT') discussion.pendingHumanInput = undefined;
    const copy = structuredClone(
      Object.assign(discussion, { state, lastModified: new Date().toISOString() }),
    );
    this.#store.save(copy);
    for (const listener of this.#listeners) listener(copy);
    return copy;
  }

  /** A group's id follows its file through a rename. */
  #fileOf({ group, groupId }: Discussion): string {
    return fileOf(this.venue.project, groupId) ?? group;
  }
}

function filled(text: string): string {
  if (text.trim() === '')
    throw new Refusal('invalid', 'The text is empty. Write something for the group to read.');
  checkMessageLength(text);
  return text;
}

/** The author may have deleted some of these conversations. */
async function forEachMember(discussion: Discussion, work: (id: string) => Promise<unknown>): Promise<void> {
  for (const id of Object.values(discussion.memberConversationIds)) await work(id).catch(unlessMissing);
}

function unlessMissing(error: unknown): void {
  if (!(error instanceof Refusal && error.reason === 'missing')) throw error;
}
