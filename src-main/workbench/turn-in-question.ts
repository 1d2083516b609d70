import { isDeepStrictEqual } from 'node:util';
import { momentAt, showsTurn, type Conversation, type Moment } from '#main/conversations/conversation';
import type { Bot } from '#main/engine/compile/bot';
import type { Course } from '#main/explanations/course';
import type { Project } from '#main/project/project';
import type { Document } from '#shared/documents/kinds';
import type { Bench } from './bench';
import { courseOf } from './course-of';

/** Chat, marks and inspector ask about the same few turns, and the trace of a large bot is costly to make and keep. */
const MOST_KEPT = 12;

interface Kept {
  readonly moment: Moment;
  readonly bot: Bot;
  readonly course: Promise<Course>;
}

const keptByBench = new WeakMap<Bench, readonly Kept[]>();

/** How the turn went that is the newest in memory after a moment. */
export function turnInQuestion(bench: Bench, conversation: Conversation, asked: number): Promise<Course> {
  const position = whereItRan(conversation, asked);
  const moment = momentAt(conversation, position);
  const bot = moment.run?.bot ?? bench.botFor(conversation);
  const all = keptByBench.get(bench) ?? [];
  const known = all.find((kept) => kept.moment === moment && kept.bot === bot);
  if (known) return known.course;
  const course = courseOf(bench, conversation, position);
  keptByBench.set(bench, [{ moment, bot, course }, ...all].slice(0, MOST_KEPT));
  return course;
}

/** An edit, or the server's undo and redo, shows a turn that ran earlier. */
function whereItRan(conversation: Conversation, position: number): number {
  const { history } = momentAt(conversation, position).memory;
  const ran = conversation.moments
    .slice(0, position + 1)
    .findLastIndex(
      (moment) =>
        showsTurn(moment) &&
        moment.stimulus.kind !== 'redo' &&
        moment.memory.history?.length === history?.length &&
        moment.memory.history?.turn.time === history?.turn.time,
    );
  return ran < 0 ? position : ran;
}

/** The files that a turn can be asked about. */
export function askable(project: Project, course: Course): Document[] {
  const documents: Document[] = (['dialogues', 'rules', 'outputs'] as const).flatMap(
    (kind): readonly Document[] => project.documents(kind),
  );
  return documents.filter((document) => isAsSeen(course, document));
}

/** Places are positions in lists, so in a file that has changed they may mean another rule. */
export function isAsSeen({ bot }: Course, document: Document): boolean {
  const seen = bot.documents.get(document.file) ?? document;
  return seen === document || isDeepStrictEqual(seen.content, document.content);
}
