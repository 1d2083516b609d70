// What a speaker is told. A phase's own template reads the same names as on the server; the built-in texts are ours.
import { newRecording, replayWorld, type ServerValues } from '#main/conversations/recording';
import { renderTemplate } from '#main/engine/templates/render';
import { scratchTurn } from '#main/previews/scratch-turn';
import type { Entry, Speaker } from '#shared/discussions/discussion';
import type { Document } from '#shared/documents/kinds';
import { toMap } from '#shared/values/value';
import type { PhaseType, RunnablePhase } from './phases';
import { hasRole, type Slot } from './speakers';

export interface Occasion extends Slot {
  readonly group: Document<'group'>;
  readonly phase: RunnablePhase;
  readonly question: string;
  readonly members: readonly Speaker[];
  /** The transcript as far as the speaker may know it. */
  readonly heard: readonly Entry[];
}

interface Briefing {
  readonly template: string;
  readonly data: (occasion: Occasion) => object;
}

const OPENING = 'You are {displayName}. The question is: {question}\n\n';
const NO_RESPONSE = '(no response)';
export const MAY_PASS = 'If you have nothing to add, answer with the one word PASS.';

const quoted = (heading: string, list: string, name = 'speaker'): string =>
  `{#if ${list}}${heading}{#for each in ${list}}\n- {each.${name}}: {each.content}{/for}\n\n{/if}`;
const TRANSCRIPT =
  'What was said:{#for each in transcript}\n- {each.speaker} ({each.phaseName}): {each.content}{/for}\n\n';

const BRIEFINGS: Readonly<Record<PhaseType, Briefing>> = {
  OPINION: {
    template: `${quoted('Said so far:', 'previousResponses')}Give your own view.`,
    data: (occasion) => ({ previousResponses: inScope(occasion) }),
  },
  CRITIQUE: {
    template:
      '{#if targetName}{targetName} said: {targetResponse}\n\n{/if}Criticise it: what holds, and what does not?',
    data: ({ target, heard }) =>
      target ? { targetName: target.displayName, targetResponse: latestOf(heard, target) } : {},
  },
  REVISION: {
    template: `You said: {originalResponse}\n\n${quoted('Your reviewers said:', 'feedbackReceived', 'reviewer')}Revise your answer.`,
    data: ({ speaker, heard }) => ({
      originalResponse: latestOf(heard, speaker),
      feedbackReceived: ofType(heard, 'CRITIQUE')
        .filter(({ targetAgentId }) => targetAgentId === speaker.agentId)
        .map(({ speakerDisplayName, content }) => ({ reviewer: speakerDisplayName, content })),
    }),
  },
  CHALLENGE: {
    template: `${quoted('The views:', 'allOpinions')}Challenge them as the devil’s advocate.`,
    data: ({ heard }) => ({ allOpinions: ofType(heard, 'OPINION').map(quote) }),
  },
  DEFENSE: {
    template: `You said: {originalResponse}\n\n${quoted('The objections:', 'challenges')}Defend your view, or change it.`,
    data: ({ speaker, heard }) => ({
      originalResponse: latestOf(heard, speaker),
      challenges: ofType(heard, 'CHALLENGE').map(quote),
    }),
  },
  ARGUE: {
    template: `${quoted('The other side said:', 'opposingArguments')}Argue {teamSide} it.`,
    data: sides,
  },
  REBUTTAL: {
    template: `${quoted('The other side said:', 'opposingArguments')}Rebut that. You are {teamSide} it.`,
    data: sides,
  },
  SYNTHESIS: {
    template: `${TRANSCRIPT}Sum up, and recommend one answer.`,
    data: ({ heard, phase }) => ({ transcript: spoken(heard).map(quote), totalPhases: phase.index }),
  },
};

const VERDICT_REQUEST =
  'Judge which side argued better. Answer only with JSON: {"winner": "PRO, CON or TIE", "scores": {"PRO": 0 to 10, "CON": 0 to 10}, "reasoning": "why"}';

/** A template that fails gives way to the built-in text. */
export function briefingFor(occasion: Occasion, values: ServerValues, warn: (fault: string) => void): string {
  const { group, phase, question, speaker } = occasion;
  const { template, data } = BRIEFINGS[phase.type];
  const { name: phaseName, index: phaseIndex, inputTemplate } = phase;
  const names = toMap({
    question,
    displayName: speaker.displayName,
    phaseName,
    phaseIndex,
    ...data(occasion),
  });
  const turn = scratchTurn(undefined, replayWorld(newRecording(0, values)));

  function render(text: string): string | undefined {
    const rendered = renderTemplate(turn, text, { file: group.file, path: ['phases', phaseIndex] }, names);
    if (rendered.ok) return rendered.text;
    warn(`The inputTemplate of "${phaseName}" failed, so the built-in text was sent. ${rendered.error}`);
    return undefined;
  }

  const text = isJudgment(occasion)
    ? `${render(OPENING + TRANSCRIPT)}${VERDICT_REQUEST}`
    : ((inputTemplate ? render(inputTemplate) : undefined) ?? render(OPENING + template) ?? question);
  return phase.allowAbstention ? `${text}\n\n${MAY_PASS}` : text;
}

/** A summary after arguments between two sides, by someone on neither, is a verdict. */
export function isJudgment({ phase, heard, members, speaker }: Occasion): boolean {
  const roles = new Set(members.flatMap(({ role }) => (role ? role.toUpperCase() : [])));
  const wasArgued = ofType(heard, 'ARGUMENT', 'REBUTTAL').length > 0;
  const isImpartial = roles.size > 1 && !roles.has(speaker.role?.toUpperCase() ?? '');
  return phase.type === 'SYNTHESIS' && !phase.inputTemplate && wasArgued && isImpartial;
}

export function isPass(reply: string): boolean {
  return /^\s*pass\s*[.!]?\s*$/i.test(reply);
}

export function spoken(entries: readonly Entry[]): Entry[] {
  return entries.filter(
    ({ type, content }) => content !== undefined && type !== 'QUESTION' && type !== 'CONVERGENCE',
  );
}

/** On the server too, only opinions heed the scope. */
function inScope({ heard, phase, speaker, group }: Occasion): object[] {
  const { contextScope: scope } = phase;
  if (scope === 'LAST_PHASE')
    return spoken(heard)
      .filter(({ phaseIndex }) => phaseIndex >= phase.index - 1)
      .map(quote);
  if (scope === 'OWN_FEEDBACK')
    return spoken(heard)
      .filter(({ targetAgentId }) => targetAgentId === speaker.agentId)
      .map(quote);
  if (scope !== 'FULL' && scope !== 'ANONYMOUS') return [];

  const all = spoken(heard).map((entry) => ({
    ...quote(entry),
    ...(scope === 'ANONYMOUS' && { speaker: 'Anonymous' }),
  }));
  const window = group.content.contextWindow;
  const dropped = window?.enabled ? all.length - window.maxRecentEntries : 0;
  if (dropped <= 0) return all;
  return [
    { speaker: 'System', content: `(${dropped} earlier left out)`, phaseName: '' },
    ...all.slice(dropped),
  ];
}

function sides({ speaker, members, heard }: Occasion): object {
  const team = [speaker, ...members.filter((member) => hasRole(member, speaker.role))];
  return {
    teamSide: hasRole(speaker, 'PRO') ? 'FOR' : 'AGAINST',
    opposingArguments: ofType(heard, 'ARGUMENT', 'REBUTTAL')
      .filter(({ speakerAgentId }) => !team.some(({ agentId }) => agentId === speakerAgentId))
      .map(quote),
  };
}

/** Whatever was said last, so that the server's peer review revises a member's last critique of someone else. */
function latestOf(heard: readonly Entry[], { agentId }: Speaker): string {
  return spoken(heard).findLast(({ speakerAgentId }) => speakerAgentId === agentId)?.content ?? NO_RESPONSE;
}

function ofType(entries: readonly Entry[], ...types: Entry['type'][]): Entry[] {
  return spoken(entries).filter(({ type }) => types.includes(type));
}

function quote({ speakerDisplayName: speaker, content, phaseName }: Entry): object {
  return { speaker, content, phaseName };
}
