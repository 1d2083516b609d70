// Takes a discussion through its phases. All that it needs to go on is in `progress`, so a pause outlasts a restart.
import { positiveOr } from '#main/engine/http/request';
import { latestQuestion, type Discussion, type Entry, type Speaker } from '#shared/discussions/discussion';
import { briefingFor, isJudgment, isPass, MAY_PASS, spoken, type Occasion } from './briefing';
import { readAgreement, readVerdict } from './judgments';
import { askMember, type Answer } from './member-turn';
import { ENTRY_TYPES, phasesOf, type RunnablePhase } from './phases';
import { addEntry, Breakdown, SYSTEM, warn, type Sitting } from './sitting';
import { membersOf, moderatorAmong, slotsOf } from './speakers';

const USUAL_TURNS = 50;

/** One run of a phase. */
interface Round extends Sitting {
  readonly phase: RunnablePhase;
  readonly members: readonly Speaker[];
  readonly within: NonNullable<Discussion['progress']['within']>;
}

/** Runs until the end or a pause, and gives the state that is then reached. `humanInput` answers a pending request. */
export async function proceed(sitting: Sitting, humanInput?: string): Promise<Discussion['state']> {
  const { venue, group, discussion } = sitting;
  const { progress, transcript, dynamicMembers } = discussion;

  for (const phase of phasesOf(group.content).slice(progress.phase)) {
    const isLeftOut = progress.isOverBudget && phase.type !== 'SYNTHESIS';
    while (!isLeftOut && progress.repeat < Math.max(phase.repeats, 1)) {
      const within = (progress.within ??= {
        turns: 0,
        entries: transcript.length,
        recruits: dynamicMembers.length,
      });
      const members = [...membersOf(venue.project, group), ...dynamicMembers.slice(0, within.recruits)];
      const round = { ...sitting, phase, members, within };
      const ending = await hearAll(round, humanInput);
      humanInput = undefined;
      if (ending === 'waiting') return 'AWAITING_HUMAN_INPUT';
      if (ending === 'out-of-turns') return 'COMPLETED';
      progress.within = undefined;
      if (ending === 'over-budget' || (await hasConverged(round))) break;
      if (++progress.repeat >= phase.repeats && phase.type === 'SYNTHESIS') await hearDissents(round);
    }
    Object.assign(progress, { phase: phase.index + 1, repeat: 0 });
    if (phase.requiresApproval && !progress.isOverBudget) return 'AWAITING_APPROVAL';
  }
  return 'COMPLETED';
}

/** Speakers of a parallel phase take turns too, so that a run can be repeated. They hear nothing of one another. */
async function hearAll(
  round: Round,
  humanInput: string | undefined,
): Promise<'heard' | 'waiting' | 'out-of-turns' | 'over-budget'> {
  const { venue, group, discussion, phase, members, within } = round;
  const { protocol, moderatorAgentId } = group.content;
  const question = latestQuestion(discussion);
  const isParallel = phase.turnOrder === 'PARALLEL' && !phase.targetEachPeer;

  for (const slot of slotsOf(phase, members, moderatorAgentId).slice(within.turns)) {
    if (turnsLeft(round) <= 0) {
      const errorReason = `All ${discussion.progress.turnsTaken} turns are used, so the rest is left out. Raise protocol.maxTurns.`;
      enter(round, { ...SYSTEM, type: 'SKIPPED', errorReason });
      return 'out-of-turns';
    }
    if (isSpent(round) && !discussion.progress.isOverBudget) {
      const errorReason = `The budget of $${protocol.maxCostPerDiscussion} is spent.`;
      if (protocol.onCostExceeded === 'ABORT') throw new Breakdown(errorReason);
      discussion.progress.isOverBudget = true;
      if (phase.type !== 'SYNTHESIS') {
        enter(round, { ...SYSTEM, type: 'SKIPPED', errorReason: `${errorReason} Only the summary follows.` });
        return 'over-budget';
      }
    }

    const { speaker } = slot;
    const heard = discussion.transcript.slice(0, isParallel ? within.entries : undefined);
    const occasion = { ...slot, group, phase, question, members, heard };
    const prompt = briefingFor(occasion, venue.values, (fault) => warn(discussion, fault));
    const isHuman = speaker.memberType === 'HUMAN';
    if (isHuman && humanInput === undefined) {
      discussion.pendingHumanInput = { memberId: speaker.agentId, displayName: speaker.displayName, prompt };
      return 'waiting';
    }
    const answer = isHuman ? { content: humanInput } : await askMember(round, speaker, prompt);
    humanInput = undefined;
    within.turns++;
    discussion.progress.turnsTaken++;
    contribute(round, occasion, answer);
  }
  return 'heard';
}

function contribute(round: Round, occasion: Occasion, answer: Answer): void {
  const { discussion, phase } = round;
  const { content, turn } = answer;
  const who = { ...by(occasion.speaker), targetAgentId: occasion.target?.agentId };
  if (phase.allowAbstention && isPass(content ?? ''))
    return enter(round, { ...who, type: 'ABSTAINED', turn });
  if (phase.type === 'SYNTHESIS' && content !== undefined) {
    discussion.decision = isJudgment(occasion) ? readVerdict(content) : undefined;
    discussion.synthesizedAnswer = discussion.decision?.outcome ?? content;
  }
  enter(round, { ...who, ...answer, type: answer.type ?? ENTRY_TYPES[phase.type] });
}

/** Ends a phase's repeats if nobody speaks in it, everyone has passed, or the moderator finds that they agree. */
async function hasConverged(round: Round): Promise<boolean> {
  const { group, discussion, phase, members, within } = round;
  const { progress, transcript } = discussion;
  const said = transcript.slice(within.entries);
  if (said.length === 0) return true;
  if (said.every(({ type }) => type === 'ABSTAINED')) {
    enter(round, { ...SYSTEM, type: 'CONVERGENCE', content: 'Nobody has anything to add.' });
    return true;
  }

  const { convergence } = phase;
  const { moderatorAgentId } = group.content;
  if (!convergence?.enabled || progress.repeat + 1 < Math.max(convergence.minRepeats, 2)) return false;
  if (!moderatorAgentId) warn(discussion, `"${phase.name}" cannot stop on agreement without a moderator.`);
  if (!moderatorAgentId || !mayAskMore(round)) return false;

  const views = spoken(said).map(({ speakerDisplayName, content }) => `- ${speakerDisplayName}: ${content}`);
  const request =
    'Rate how far they agree. Answer only with JSON: {"agreementScore": 0 to 1, "summary": "one sentence"}';
  progress.turnsTaken++;
  const input = `The latest views:\n${views.join('\n')}\n\n${request}`;
  const { content = '', turn } = await askMember(
    round,
    moderatorAmong(members, moderatorAgentId),
    input,
    'judge',
  );
  const rating = readAgreement(content);
  const finding = rating
    ? `Agreement: ${rating.agreementScore}. ${rating.summary}`
    : 'The moderator gave no score.';
  enter(round, { ...SYSTEM, type: 'CONVERGENCE', content: finding.trim(), turn });
  return rating !== undefined && rating.agreementScore >= convergence.threshold;
}

async function hearDissents(round: Round): Promise<void> {
  const { group, discussion, members, within } = round;
  const { synthesizedAnswer: summary, transcript, progress } = discussion;
  if (!group.content.recordDissents || summary === undefined) return;
  const authors = transcript.slice(within.entries).map(({ speakerAgentId }) => speakerAgentId);
  const input = `The group concludes: ${summary}\n\nSay briefly where you disagree. ${MAY_PASS}`;

  for (const member of members) {
    if (member.memberType !== 'AGENT' || authors.includes(member.agentId) || !mayAskMore(round)) continue;
    progress.turnsTaken++;
    const { content, turn } = await askMember(round, member, input, 'dissent');
    if (content && !isPass(content)) enter(round, { ...by(member), type: 'DISSENT', content, turn });
  }
}

function enter(round: Round, entry: Omit<Entry, 'timestamp' | 'phaseIndex' | 'phaseName'>): void {
  const { discussion, phase } = round;
  const repeat = phase.repeats > 1 ? Math.min(discussion.progress.repeat + 1, phase.repeats) : undefined;
  addEntry(discussion, { ...entry, phaseIndex: phase.index, phaseName: phase.name, repeat });
  round.publish();
}

export function by({ agentId, displayName }: Speaker): Pick<Entry, 'speakerAgentId' | 'speakerDisplayName'> {
  return { speakerAgentId: agentId, speakerDisplayName: displayName };
}

function turnsLeft({ group, discussion }: Sitting): number {
  return positiveOr(group.content.protocol.maxTurns ?? 0, USUAL_TURNS) - discussion.progress.turnsTaken;
}

function isSpent({ group, discussion }: Sitting): boolean {
  return discussion.totalCost >= positiveOr(group.content.protocol.maxCostPerDiscussion ?? 0, Infinity);
}

function mayAskMore(sitting: Sitting): boolean {
  return turnsLeft(sitting) > 0 && !isSpent(sitting);
}
