import type { Document } from '#shared/documents/kinds';
import type { JsonPath, Source } from '#shared/problems/source';
import type { DialogueEvent } from '#shared/trace/dialogues';
import { listOf, replyOf, type Reply } from './dialogue-file';

/** Something in a file of dialogues that can take a turn. */
export interface Speaker extends Pick<DialogueEvent, 'role' | 'name' | 'topic' | 'source'> {
  readonly asks: readonly string[];
  readonly reply: Reply;
}

const FRAME = ['greeting', 'fallback'] as const;

/** The dialogues as they are written, then the greeting and the fallback. */
export function speakersIn(document: Document<'dialogues'>): Speaker[] {
  const paths = Object.entries(document.content.topics).flatMap(([topic, dialogues]) =>
    dialogues.map((_, at) => ['topics', topic, at]),
  );
  return [...paths, ...FRAME.map((role) => [role])].flatMap((path) => speakerAt(document, path) ?? []);
}

/** The one at or around a path. */
export function speakerAt(
  { file, content }: Document<'dialogues'>,
  [head, key, at]: JsonPath,
): Speaker | undefined {
  const role = FRAME.find((each) => each === head);
  if (role) {
    const written = content[role];
    const source = { file, path: [role] };
    return written === undefined
      ? undefined
      : { role, name: role, source, asks: [], reply: replyOf(written) };
  }
  const topic = String(key);
  const dialogue = head === 'topics' && typeof at === 'number' ? content.topics[topic]?.[at] : undefined;
  if (!dialogue) return undefined;
  const asks = listOf(dialogue.ask);
  const source: Source = { file, path: ['topics', topic, Number(at)] };
  return { role: 'dialogue', name: asks[0] ?? '', topic, source, asks, reply: dialogue };
}

/** `the dialogue "opening hours"`, `the fallback` */
export function titleOf({ role, name }: Pick<Speaker, 'role' | 'name'>): string {
  return role === 'dialogue' ? `the dialogue "${name}"` : `the ${role}`;
}
