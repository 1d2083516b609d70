// Dialogues that can never answer.
import { NO_TOPIC } from '#shared/dialogues/dialogue-file';
import { isAlwaysRead } from '#shared/dialogues/phrasing';
import { findShadowed } from '#shared/dialogues/shadowed';
import { inside } from '#shared/problems/source';
import { report, type Plan } from './plan';
import type { PlacedReply } from './replies';

export function reportShadowed(plan: Plan): void {
  for (const { isUseless, phrasings } of findShadowed(
    plan.dialogues,
    (name) => plan.tables.get(name)?.entity,
  )) {
    for (const [at, { phrasing, by }] of phrasings.entries()) {
      const where = `dialogue ${by.dialogue.index + 1} of "${by.dialogue.topic}"`;
      const fault = `"${by.phrasing.text}" (${where}) is read first and takes every message that "${phrasing.text}" matches`;
      const effect = isUseless && at === 0 ? ', so this dialogue never answers' : '';
      const remedy = 'Move this dialogue above it, or make that phrasing more specific.';
      report(
        plan,
        'warning',
        isUseless ? 'shadowed-dialogue' : 'shadowed-phrasing',
        inside(plan.root, ...phrasing.path),
        `${fault}${effect}. ${remedy}`,
      );
    }
  }
}

export function reportIdleTopics(plan: Plan, replies: readonly PlacedReply[]): void {
  const activations = new Map<string | number | undefined, Set<string>>();
  for (const { kind, source, reply } of replies) {
    const topic = kind === 'dialogue' && !isAlwaysRead(String(source.path[1])) ? source.path[1] : undefined;
    if (reply.activate !== undefined)
      activations.set(topic, (activations.get(topic) ?? new Set<string>()).add(reply.activate));
  }
  // A set's iteration also meets what is added on the way.
  const reached = new Set(activations.get(undefined));
  for (const topic of reached) for (const next of activations.get(topic) ?? []) reached.add(next);

  for (const topic of Object.keys(plan.content.topics)) {
    const source = { ...inside(plan.root, 'topics', topic), isKey: true };
    if (topic === NO_TOPIC || topic === '') {
      report(
        plan,
        'error',
        'topic-name',
        source,
        `"${topic}" stands for no topic, so it cannot name one. Rename this topic.`,
      );
    } else if (!isAlwaysRead(topic) && !reached.has(topic)) {
      const remedy = `Add "activate: ${topic}" to a dialogue that can answer, or move its dialogues to "default".`;
      report(
        plan,
        'warning',
        'idle-topic',
        source,
        `Nothing activates the topic "${topic}", so its dialogues never answer. ${remedy}`,
      );
    }
  }
}
