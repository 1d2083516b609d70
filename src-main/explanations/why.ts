import type { Document } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import type { Source } from '#shared/problems/source';
import type { Explanation } from '#shared/trace/explanation';
import type { Course } from './course';
import { speakerIn, whyDialogue } from './dialogues';
import { entryAt, whyOutput } from './outputs';
import { ruleAt, whyRule } from './rules';

/** Why the rule, output or dialogue at or around a place did or did not happen. `unused` is its file, if the bot lacks that. */
export function why(course: Course, source: Source, unused?: Document): Explanation {
  const document = course.bot.documents.get(source.file) ?? unused;
  if (document?.kind === 'rules') return whyRule(course, ruleAt(document, source));
  if (document?.kind === 'outputs') return whyOutput(course, entryAt(document, source));
  if (document?.kind === 'dialogues')
    return whyDialogue(course, speakerIn(document as Document<'dialogues'>, source));
  throw new Refusal(
    'invalid',
    'Only a rule, an output or a dialogue can be asked about. Put the cursor in one.',
  );
}

/** An explanation and all that lies behind it, each with its depth. */
export function flatten(root: Explanation, depth = 0): { explanation: Explanation; depth: number }[] {
  return [{ explanation: root, depth }, ...root.because.flatMap((each) => flatten(each, depth + 1))];
}
