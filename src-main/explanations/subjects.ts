// All that can be asked about in a turn. Nothing here builds a sentence, so it is quick for thousands of rules.
import type { Subject } from '#shared/contract/why';
import { listOf } from '#shared/dialogues/dialogue-file';
import { speakersIn } from '#shared/dialogues/speakers';
import type { Document } from '#shared/documents/kinds';
import { sourceKey, type Source } from '#shared/problems/source';
import { eventsIn, type Course } from './course';
import { nearnessOfDialogues } from './dialogues';
import { nearnessOfRules } from './nearness';
import { entriesIn } from './outputs';
import { firedIn, rulesIn } from './rules';

const DETAIL_LENGTH = 200;

/** Half of a rule's conditions held, or a word was misspelt. Sharing an expression's name is not enough. */
const CLOSE = 0.5;

/** The dialogues that answered, the rules that fired and the entries that were chosen. */
export function happenedIn(course: Course): Source[] {
  return [
    ...eventsIn(course.trace.steps, 'dialogue').map(({ source }) => source),
    ...firedIn(course).map(({ source }) => source),
    ...eventsIn(course.trace.steps, 'output-choice').flatMap(({ entries }) => entries),
  ];
}

/** Those that have all words of the query: what happened, then the near misses, then the rest. */
export function findSubjects(course: Course, documents: readonly Document[], query: string): Subject[] {
  const happened = new Set(happenedIn(course).map(sourceKey));
  const nearness = nearnessOfRules(course);
  const ofDialogues = nearnessOfDialogues(course);
  const words = query.toLowerCase().split(/\s+/);
  return documents
    .flatMap(subjectsIn)
    .filter(({ kind, name, detail }) => {
      const text = `${kind} ${name} ${detail}`.toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .map((subject) => {
      const key = sourceKey(subject.source);
      return {
        subject,
        key,
        score: happened.has(key) ? Number.MAX_VALUE : (nearness.get(key) ?? ofDialogues.get(key)?.score ?? 0),
      };
    })
    .sort((one, other) => other.score - one.score)
    .map(({ subject, key, score }) => ({
      ...subject,
      standing: happened.has(key) ? 'happened' : score >= CLOSE ? 'near' : 'far',
    }));
}

function subjectsIn(document: Document): Omit<Subject, 'standing'>[] {
  if (document.kind === 'dialogues') {
    return speakersIn(document as Document<'dialogues'>).map(({ name, reply, source }) => ({
      kind: 'dialogue',
      name,
      detail: listOf(reply.answer).join(' ').slice(0, DETAIL_LENGTH),
      source,
    }));
  }
  if (document.kind === 'rules') {
    return rulesIn(document as Document<'rules'>).map(({ name, actions, source }) => ({
      kind: 'rule',
      name,
      detail: actions.join(', '),
      source,
    }));
  }
  const set = document as Document<'outputs'>;
  return entriesIn(set).map(({ action = '', source }, at) => {
    const items = set.content.outputSet[at]?.outputs.flatMap(({ valueAlternatives }) => valueAlternatives);
    const [text = ''] = (items ?? []).flatMap((item) => (item?.type === 'text' ? [item.text] : []));
    return { kind: 'output', name: action, detail: text.slice(0, DETAIL_LENGTH), source };
  });
}
