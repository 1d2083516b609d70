// A file of dialogues as it stands while it is being typed, in whatever shape.
import { DEFAULT_TOPIC, PRIORITY_TOPIC } from '#shared/dialogues/dialogue-file';
import { isRecord } from '#shared/documents/fields';
import type { JsonPath } from '#shared/problems/source';
import { listAt, textAt, valueAt, type Written } from '../kit/values';

const FRAME_REPLIES = ['greeting', 'fallback'] as const;

export function keysAt(root: Written, ...path: JsonPath): string[] {
  const value = valueAt(root, ...path);
  return isRecord(value) ? Object.keys(value) : [];
}

/** In the order in which they are read. The default topic is always there to type into. */
export function topicsIn(root: Written): string[] {
  const names = keysAt(root, 'topics');
  return [
    ...names.filter((name) => name === PRIORITY_TOPIC),
    ...names.filter((name) => name !== PRIORITY_TOPIC && name !== DEFAULT_TOPIC),
    DEFAULT_TOPIC,
  ];
}

/** One text, or a list of them. */
export function textsAt(root: Written, ...path: JsonPath): string[] {
  const value = valueAt(root, ...path);
  return Array.isArray(value) ? value.map((item) => textAt(item)) : [textAt(value)].filter(Boolean);
}

/** The paths of all dialogues, the greeting and the fallback. */
export function repliesIn(root: Written): JsonPath[] {
  return [
    ...keysAt(root, 'topics').flatMap((topic) =>
      listAt(root, 'topics', topic).map((_, index) => ['topics', topic, index]),
    ),
    ...FRAME_REPLIES.map((reply) => [reply]),
  ];
}
