import { replyOf, type Reply } from '#shared/dialogues/dialogue-file';
import type { ListedDialogue } from '#shared/dialogues/phrasing';
import { inside, type Source } from '#shared/problems/source';
import type { Plan, Scope } from './plan';

/** Emitted in every turn but the first, because only an action sets a property step to work. */
export const READ_ACTION = 'dialogues_read';
/** Emitted when a dialogue answers, for the hand-written rules that follow. */
export const ANSWERED_ACTION = 'dialogue_answered';

export interface PlacedReply {
  readonly kind: 'dialogue' | 'greeting' | 'fallback';
  readonly action: string;
  readonly reply: Reply;
  readonly source: Source;
  /** Where `answer` is written: the greeting and the fallback may be nothing but that. */
  readonly answerSource: Source;
}

export function actionOf({ name }: Scope, { topic, index }: ListedDialogue): string {
  return `${name}/${topic}/${index + 1}`;
}

export function repliesOf(plan: Plan): PlacedReply[] {
  const dialogues = plan.dialogues.map((listed): PlacedReply => {
    const source = inside(plan.root, ...listed.path);
    return {
      kind: 'dialogue',
      action: actionOf(plan, listed),
      reply: listed.dialogue,
      source,
      answerSource: inside(source, 'answer'),
    };
  });
  const others = (['greeting', 'fallback'] as const).flatMap((kind): PlacedReply[] => {
    const written = plan.content[kind];
    if (written === undefined) return [];
    const [reply, source] = [replyOf(written), inside(plan.root, kind)];
    return [
      {
        kind,
        action: `${plan.name}/${kind}`,
        reply,
        source,
        answerSource: reply === written ? inside(source, 'answer') : source,
      },
    ];
  });
  return [...dialogues, ...others];
}
