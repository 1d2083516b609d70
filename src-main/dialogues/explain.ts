// Why a dialogue did or did not answer. Words, numbers, dates and names are taken as the compiled steps read them.
import { isAlwaysRead, type ListedDialogue } from '#shared/dialogues/phrasing';
import { inside, type Source } from '#shared/problems/source';
import type { Cause, Explanation } from '#shared/trace/explanation';
import type { Trace } from '#shared/trace/trace';
import { DEFERRED_FLAG, topicFlag } from './choice';
import type { CompiledDialogues } from './compiled';
import { mismatchOf, type Mismatch } from './explain-phrasing';
import type { Phrasing, Plan } from './plan';
import { readingOf, type Reading } from './reading';

export interface DialogueExplanation extends Explanation {
  readonly reason:
    'answered' | 'not-read' | 'deferred' | 'no-match' | 'topic-inactive' | 'beaten' | 'no-place';
  /** One for each phrasing, once the message was read. */
  readonly because: readonly PhrasingExplanation[];
}

export interface PhrasingExplanation extends Explanation {
  readonly mismatch: Mismatch | undefined;
}

/** `place` is a dialogue of the file, or anything inside one; else there is nothing to explain. */
export function explainDialogue(
  compiled: CompiledDialogues,
  place: Source,
  trace: Trace,
): DialogueExplanation | undefined {
  const { plan } = compiled;
  const dialogue = plan.dialogues.find(({ path }) => path.every((key, at) => key === place.path[at]));
  if (!dialogue || place.file !== compiled.file) return undefined;
  const source = inside(plan.root, ...dialogue.path);
  const reading = readingOf(compiled, trace);
  if (!reading) {
    const sentence =
      'The dialogues read no message in this turn: it is the first, or it ended before their step.';
    return { reason: 'not-read', cause: 'step-not-run', source, sentence, links: [], because: [] };
  }
  const own = plan.phrasings.filter((phrasing) => phrasing.dialogue === dialogue);
  const because = own.map((phrasing) => explainPhrasing(plan, phrasing, reading));
  const matching = own.filter((_, at) => !because[at]?.mismatch);
  return { source, links: [], because, ...judge(plan, dialogue, matching, reading) };
}

type Judgement = Pick<DialogueExplanation, 'reason' | 'cause' | 'sentence'> &
  Partial<Pick<Explanation, 'links' | 'source'>>;

function judge(
  plan: Plan,
  dialogue: ListedDialogue,
  matching: readonly Phrasing[],
  { flags, choice }: Reading,
): Judgement {
  const { topic } = dialogue;
  const winner = plan.phrasings.find(({ rank }) => rank === choice);
  const linked = (
    reason: Judgement['reason'],
    cause: Cause,
    [before, name, after]: string[],
    source: Source,
  ): Judgement => {
    const start = `${before}"`.length;
    return {
      reason,
      cause,
      source,
      sentence: `${before}"${name}"${after}`,
      links: [{ start, end: start + (name?.length ?? 0), source }],
    };
  };
  const sourceOf = ({ listed }: Phrasing): Source => inside(plan.root, ...listed.path);

  if (winner?.dialogue === dialogue) {
    return linked(
      'answered',
      'happened',
      ['This dialogue answered, because the message matches ', winner.listed.text, '.'],
      sourceOf(winner),
    );
  }
  if (flags.includes(DEFERRED_FLAG)) {
    return {
      reason: 'deferred',
      cause: 'earlier-rule',
      sentence: 'An earlier step had taken the turn, so these dialogues kept silent.',
    };
  }
  if (!isAlwaysRead(topic) && !flags.includes(topicFlag(topic))) {
    const active = Object.keys(plan.content.topics).find((other) => flags.includes(topicFlag(other)));
    const rest = ` was not active; ${active === undefined ? 'no topic' : `"${active}"`} was.`;
    return linked('topic-inactive', 'condition', ['Its topic ', topic, rest], {
      ...inside(plan.root, 'topics', topic),
      isKey: true,
    });
  }
  if (matching.length === 0)
    return { reason: 'no-match', cause: 'condition', sentence: 'The message matches none of its phrasings.' };
  if (winner && matching.every(({ rank }) => winner.rank < rank)) {
    const rest = ` in the topic "${winner.dialogue.topic}" is read first, and answered.`;
    return linked(
      'beaten',
      'earlier-rule',
      ['The message matches, but ', winner.listed.text, rest],
      sourceOf(winner),
    );
  }
  return {
    reason: 'no-place',
    cause: 'condition',
    sentence: 'The message matches, but the geocoder found no place.',
  };
}

function explainPhrasing({ root }: Plan, phrasing: Phrasing, reading: Reading): PhrasingExplanation {
  const { text, path } = phrasing.listed;
  const source = inside(root, ...path);
  const mismatch = mismatchOf(phrasing, reading);
  return {
    mismatch,
    cause: mismatch ? 'condition' : 'happened',
    source,
    sentence: mismatch ? `"${text}" does not match: ${mismatch.clause}.` : `"${text}" matches.`,
    links: [{ start: 1, end: 1 + text.length, source }],
    because: [],
  };
}
