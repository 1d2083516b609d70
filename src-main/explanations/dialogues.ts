// Why a dialogue, a greeting or a fallback did or did not answer.
import { distance } from 'fastest-levenshtein';
import { explainDialogue } from '#main/dialogues/explain';
import { generationOf } from '#main/dialogues/generation';
import { MOST_WORDS } from '#main/dialogues/line';
import { generationsOf } from '#main/dialogues/origins';
import { ANSWERED_ACTION, READ_ACTION } from '#main/dialogues/replies';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import { recordOf } from '#shared/conversation/memory';
import { speakerAt, titleOf, type Speaker } from '#shared/dialogues/speakers';
import { wordsOf } from '#shared/dialogues/words';
import type { Document } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { isSameSource, sourceKey, type Source } from '#shared/problems/source';
import type { Explanation, Phrase } from '#shared/trace/explanation';
import { eventsIn, explanation, runsWith, whyNeverReached, type Course } from './course';
import { link, phrase } from './phrase';

const MOST_MISSES = 3;
/** What a word counts for that is one slip away from one of the message. */
const SLIP = 0.8;

type Subject = Pick<Speaker, 'role' | 'name' | 'source'>;

export function speakerIn(document: Document<'dialogues'>, { file, path }: Source): Speaker {
  const speaker = speakerAt(document, path);
  if (speaker) return speaker;
  throw new Refusal('missing', `There is no dialogue at that place of ${file}. Put the cursor in one.`);
}

export function whyDialogue(course: Course, speaker: Subject): Explanation {
  const { role, source } = speaker;
  const compiled = generationOf(course.bot.documents.get(source.file))?.compiled;
  if (!compiled || runsWith(course, source.file).length === 0)
    return whyNeverReached(course, phrase`${opening(speaker)} was not read`, source);
  if (role !== 'dialogue') return whyFrame(course, speaker);

  const told = explainDialogue(compiled, source, course.engineTrace);
  if (!told)
    throw new Refusal('conflict', `${source.file} has changed since this turn. Replay the conversation.`);
  // Where several are listed, each sentence must say whose it is.
  const sentence =
    told.reason === 'answered'
      ? phrase`${opening(speaker)} answered.`
      : phrase`${opening(speaker)} did not answer. ${told}`;
  const because = told.because.filter(({ cause }) => told.reason !== 'answered' || cause === 'happened');
  return explanation(told.cause, told.source, sentence, because);
}

/** Why each of those that took the turn did. */
export function whyAnswered(course: Course): Explanation[] {
  return eventsIn(course.trace.steps, 'dialogue').map((answer) => whyDialogue(course, answer));
}

/** Why dialogues left the turn silent. Undefined if something else has acted, which then explains more. */
export function whyNoDialogue(course: Course): Explanation | undefined {
  const [answer] = eventsIn(course.trace.steps, 'dialogue');
  if (answer?.actions.length === 0)
    return explanation(
      'no-output',
      answer.source,
      phrase`${opening(answer)} took the turn, but has nothing to say.`,
    );
  const file = generationsOf(course.bot).at(-1)?.document.file;
  if (
    file === undefined ||
    answer ||
    authorsActions(course).length > 0 ||
    runsWith(course, file).length === 0
  )
    return undefined;
  const source = { file, path: [] };
  return explanation(
    'no-rule',
    source,
    phrase`No dialogue matches the message, and ${link(file, source)} has no fallback.`,
    nearestDialogues(course),
  );
}

/** The turn's actions, without those by which generated steps talk to one another. */
export function authorsActions(course: Course): string[] {
  const prefixes = generationsOf(course.bot).map(({ compiled }) => `${compiled.plan.name}/`);
  return (recordOf(course.turn, 'actions') ?? []).filter(
    (action) =>
      prefixes.length === 0 ||
      !(
        [READ_ACTION, ANSWERED_ACTION].includes(action) ||
        prefixes.some((prefix) => action.startsWith(prefix))
      ),
  );
}

/** By dialogue, the share of its best phrasing's words that the message has. Those without any are left out. */
export function nearnessOfDialogues({ bot, turn }: Course): Map<string, { score: number; source: Source }> {
  const said = [...new Set(wordsOf(turn.fields.input ?? ''))].slice(0, MOST_WORDS);
  const worthOf = (word: string): number =>
    said.includes(word) ? 1 : word.length > 3 && said.some((other) => distance(word, other) === 1) ? SLIP : 0;
  const scores = new Map<string, { score: number; source: Source }>();
  for (const { compiled } of generationsOf(bot)) {
    for (const { dialogue, parts } of compiled.plan.phrasings) {
      const words = parts.filter((part) => typeof part === 'string');
      const score = words.reduce((sum, word) => sum + worthOf(word), 0) / (words.length || 1);
      const source = { file: compiled.file, path: dialogue.path };
      if (score > (scores.get(sourceKey(source))?.score ?? 0))
        scores.set(sourceKey(source), { score, source });
    }
  }
  return scores;
}

export function nearestDialogues(course: Course): Explanation[] {
  const answers = eventsIn(course.trace.steps, 'dialogue');
  return [...nearnessOfDialogues(course).values()]
    .filter(({ source }) => !answers.some((answer) => isSameSource(answer.source, source)))
    .sort((one, other) => other.score - one.score)
    .slice(0, MOST_MISSES)
    .map(({ source }) =>
      whyDialogue(course, speakerIn(course.bot.documents.get(source.file) as Document<'dialogues'>, source)),
    );
}

function whyFrame(course: Course, speaker: Subject): Explanation {
  const { role, source } = speaker;
  const subject = opening(speaker);
  const answers = eventsIn(course.trace.steps, 'dialogue');
  const isOpening = authorsActions(course).includes(RESERVED_ACTIONS.start);
  if (answers.some((answer) => isSameSource(answer.source, source))) {
    return role === 'greeting'
      ? explanation('happened', source, phrase`${subject} opened the conversation.`)
      : explanation(
          'happened',
          source,
          phrase`${subject} answered, because no dialogue did.`,
          nearestDialogues(course),
        );
  }
  if ((role === 'greeting') !== isOpening)
    return explanation(
      'condition',
      source,
      phrase`${subject} ${isOpening ? 'waits for a message' : 'comes only in the opening turn'}.`,
    );
  const [winner] = answers;
  if (winner)
    return explanation(
      'earlier-rule',
      winner.source,
      phrase`${subject} was not needed, because ${link(titleOf(winner), winner.source)} answered.`,
    );
  const actions = authorsActions(course);
  if (actions.length === 0 || role === 'greeting')
    return whyNeverReached(course, phrase`${subject} did not answer`, source);
  return explanation(
    'earlier-rule',
    source,
    phrase`${subject} was not needed, because a rule emitted ${actions.join(' and ')}.`,
  );
}

function opening(speaker: Subject): Phrase {
  return link(titleOf(speaker).replace('the', 'The'), speaker.source);
}
