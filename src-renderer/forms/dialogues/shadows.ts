import { useEffect, useState } from 'react';
import { dialogueFile } from '#shared/dialogues/dialogue-file';
import type { Entity } from '#shared/dialogues/entity';
import { shadowedDialogues, type Shadowed } from '#shared/dialogues/shadowed';
import { useForm } from '../kit';
import { listAt, valueAt, type Written } from '../kit/values';
import { keysAt, textsAt } from './written';

/** By the dialogue's path, joined. */
export type Shadows = ReadonlyMap<string, Shadowed>;

/** Up to this many dialogues, it is done for each key. Beyond, when the typing pauses. */
const FEW = 200;
const PAUSE_MS = 250;

export function useShadows(entities: readonly Entity[]): Shadows {
  const { document } = useForm();
  const [shadows, setShadows] = useState<Shadows>(new Map());
  useEffect(() => {
    let timer: number | undefined;
    const update = (): void => {
      const found = shadowsIn(document.read().value, entities);
      setShadows((before) => (before.size + found.size === 0 ? before : found));
    };
    const schedule = (): void => {
      const root = document.read().value;
      const size = keysAt(root, 'topics').reduce(
        (sum, topic) => sum + listAt(root, 'topics', topic).length,
        0,
      );
      clearTimeout(timer);
      if (size <= FEW) update();
      else timer = window.setTimeout(update, PAUSE_MS);
    };
    schedule();
    const stop = document.subscribe(schedule);
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [document, entities]);
  return shadows;
}

/** A fault in one variable or dialogue must not hide what the others do. */
function shadowsIn(root: Written, entities: readonly Entity[]): Shadows {
  const variables = keysAt(root, 'variables').flatMap((name) => {
    const alone = { variables: { [name]: valueAt(root, 'variables', name) } };
    return Object.entries(dialogueFile.safeParse(alone).data?.variables ?? {});
  });
  const topics = keysAt(root, 'topics').map(
    (topic) => [topic, listAt(root, 'topics', topic).map((each) => ({ ask: textsAt(each, 'ask') }))] as const,
  );
  const found = shadowedDialogues(
    { topics: Object.fromEntries(topics), variables: Object.fromEntries(variables) },
    (name) => entities.find((entity) => entity.name.toLowerCase() === name),
  );
  return new Map(found.map((shadowed) => [shadowed.dialogue.path.join(), shadowed]));
}
