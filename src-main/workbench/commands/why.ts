import { momentAt, replyOf } from '#main/conversations/conversation';
import { eventsIn, type Course } from '#main/explanations/course';
import { provenanceOf } from '#main/explanations/provenance';
import { whySilent } from '#main/explanations/silence';
import { findSubjects, happenedIn } from '#main/explanations/subjects';
import { why } from '#main/explanations/why';
import type { whyCommands } from '#shared/contract/why';
import { Refusal } from '#shared/problems/refusal';
import { isSameSource } from '#shared/problems/source';
import { areEqual } from '#shared/values/value';
import type { Bench } from '../bench';
import { compareMemory, historyOf } from '../memory-views';
import type { Handlers } from '../shell';
import { askable, isAsSeen, turnInQuestion } from '../turn-in-question';

const MOST_SUBJECTS = 60;
const REPLAY = 'Replay the conversation on the saved files to have it explained.';

export const whyHandlers: Handlers<typeof whyCommands> = {
  'why.silent': async (turn, { bench }) => whySilent(await courseAt(bench, turn)),
  'why.ask': async ({ source, ...turn }, { bench }) => {
    const course = await courseAt(bench, turn);
    const document = bench.project.current(source.file);
    if (typeof document !== 'object')
      throw new Refusal('invalid', `${source.file} is missing or has errors. Mend it, and ask again.`);
    if (!isAsSeen(course, document))
      throw new Refusal('conflict', `${source.file} has changed since this turn. ${REPLAY}`);
    const tried = eventsIn(course.trace.steps, 'rule').findLast((rule) => isSameSource(rule.source, source));
    return { explanation: why(course, source, document), conditions: tried?.conditions ?? [] };
  },
  'why.happenings': async (turn, { bench }) => {
    const course = await courseAt(bench, turn);
    return { files: askable(bench.project, course).map(({ file }) => file), happened: happenedIn(course) };
  },
  'why.subjects': async ({ query, ...turn }, { bench }) => {
    const course = await courseAt(bench, turn);
    const found = findSubjects(course, askable(bench.project, course), query);
    return { subjects: found.slice(0, MOST_SUBJECTS), total: found.length };
  },
  'why.provenance': async ({ id, moment, list, position }, { bench }) => {
    const conversation = await bench.conversations.get(id);
    const shown = replyOf(conversation, moment)[list];
    if (position >= shown.length)
      throw new Refusal('missing', 'The reply no longer has this. Pick another part.');
    // After a pause, the chat shows only what the turn has added since.
    const whole = momentAt(conversation, moment).memory.history?.turn.fields[list] ?? [];
    const inTurn = position + whole.length - shown.length;
    const course = await turnInQuestion(bench, conversation, moment);
    if (!areEqual(course.turn.fields[list]?.[inTurn], shown[position]))
      throw new Refusal(
        'conflict',
        `The bot has changed since this turn, and now answers differently. ${REPLAY}`,
      );
    return provenanceOf(course, list, inTurn);
  },
  'why.memory': async ({ id, moment }, { bench }) =>
    compareMemory(bench, await bench.conversations.get(id), moment),
  'why.propertyHistory': async ({ id, name }, { bench }) =>
    historyOf(bench, await bench.conversations.get(id), name),
};

async function courseAt(bench: Bench, { id, moment }: { id: string; moment: number }): Promise<Course> {
  return turnInQuestion(bench, await bench.conversations.get(id), moment);
}
