// A turn in words, for a reader who cannot open the inspector.
import { momentAt, type Conversation } from '#main/conversations/conversation';
import { eventsIn, type Course } from '#main/explanations/course';
import { whyAnswered } from '#main/explanations/dialogues';
import { whyRule } from '#main/explanations/rules';
import { findSubjects } from '#main/explanations/subjects';
import { why } from '#main/explanations/why';
import type { Project } from '#main/project/project';
import type { Bench } from '#main/workbench/bench';
import { isSecret } from '#main/workbench/console/engine-log';
import { askable, turnInQuestion } from '#main/workbench/turn-in-question';
import { textOf } from '#shared/conversation/said';
import type { Document } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import type { Explanation } from '#shared/trace/explanation';
import { whyNots } from '../cli/course';
import { explanationLines, placeOf } from '../cli/reports';

const MOST_SUBJECTS = 5;

export async function explainTurn(
  bench: Bench,
  conversation: Conversation,
  turn = conversation.length - 1,
  about?: string,
): Promise<string> {
  if (isSecret(momentAt(conversation, turn).stimulus))
    throw new Refusal('invalid', 'This message was sent as a secret, which an explanation would spell out.');
  const { project } = bench;
  const course = await turnInQuestion(bench, conversation, turn);
  const { input, expressions, actions = [], output = [] } = course.turn.fields;
  const { failure } = course;
  const section = (title: string, explanations: readonly Explanation[]): string[] =>
    explanations.length === 0
      ? []
      : ['', title, ...explanations.flatMap((each) => explanationLines(project, each))];

  return [
    `Turn ${turn}: ${input ? JSON.stringify(input) : 'the greeting'}`,
    `Understood as: ${expressions || 'nothing'}`,
    `Actions: ${actions.join(', ') || 'none'}`,
    `Reply: ${output.map(textOf).join(' ') || 'none'}`,
    ...(failure ? [`The turn failed: ${failure.message} (${placeOf(project, failure.source)})`] : []),
    ...(about
      ? section(`About "${about}":`, whyNamed(project, course, about))
      : [...section('Why:', whyHappened(course)), ...section('Why not:', whyNots(course))]),
    ...(course.bot === project.bot(conversation.agent)
      ? []
      : ['', 'This turn ran on an earlier version of the files, so the places may be off.']),
  ].join('\n');
}

function whyHappened(course: Course): Explanation[] {
  const fired = eventsIn(course.trace.steps, 'rule').filter(({ outcome }) => outcome === 'success');
  return [...fired.map((rule) => whyRule(course, rule)), ...whyAnswered(course)];
}

function whyNamed(project: Project, course: Course, name: string): Explanation[] {
  // The files as the turn saw them, and those that its agent does not use.
  const documents = new Map<string, Document>(askable(project, course).map((each) => [each.file, each]));
  for (const [file, seen] of course.bot.documents)
    if (['dialogues', 'rules', 'outputs'].includes(seen.kind) && !project.generatorOf(file))
      documents.set(file, seen);
  const found = findSubjects(course, [...documents.values()], name);
  const exact = found.filter((subject) => subject.name.toLowerCase() === name.toLowerCase());
  if (found.length === 0)
    throw new Refusal(
      'missing',
      `No rule, output or dialogue is called "${name}". Leave out "about" to see the nearest.`,
    );
  return (exact.length > 0 ? exact : found)
    .slice(0, MOST_SUBJECTS)
    .map(({ source }) => why(course, source, documents.get(source.file)));
}
