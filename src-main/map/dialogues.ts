// Dialogues on the map: what is asked and the topic, the dialogue, its actions, its answer, and its buttons.
import { buttonOf, DEFAULT_TOPIC, listOf, NO_TOPIC, PRIORITY_TOPIC } from '#shared/dialogues/dialogue-file';
import { isAlwaysRead } from '#shared/dialogues/phrasing';
import { speakersIn, type Speaker } from '#shared/dialogues/speakers';
import { holdsInOrder, wordsOf } from '#shared/dialogues/words';
import type { Document } from '#shared/documents/kinds';
import { addTo } from '#shared/grouping';
import { inside, sourceKey, type Source } from '#shared/problems/source';
import { addAction, addStart, type Draft } from './draft';
import { addEdge, addVertex, type Vertex } from './graph';

interface Listener {
  readonly words: readonly string[];
  readonly input: Vertex;
}

export function addDialogues(draft: Draft, document: Document<'dialogues'>): void {
  const speakers = speakersIn(document);
  const listeners = new Map<string | undefined, Listener[]>();
  const topicOf = (name: string): Vertex =>
    addVertex(draft, {
      kind: 'topic',
      label: name,
      detail: 'while it is active',
      source: { file: document.file, path: ['topics', name] },
    });

  const answers = speakers.map((speaker) => {
    const { role, name, topic, asks, reply, source } = speaker;
    const detail = describe(speaker);
    const vertex = addVertex(draft, { kind: 'dialogue', label: name, detail, source });
    if (role === 'greeting') addEdge(addStart(draft, source), vertex);
    if (role === 'dialogue') {
      const input = addVertex(draft, {
        kind: 'input',
        label: name,
        detail: asks.slice(1).join(', '),
        source: inside(source, 'ask'),
      });
      draft.words.set(input, asks);
      addEdge(input, vertex);
      for (const ask of asks) addTo(listeners, topic, { words: wordsOf(ask), input });
    }
    if (topic !== undefined && !isAlwaysRead(topic)) addEdge(topicOf(topic), vertex);
    if (reply.activate !== undefined && reply.activate !== NO_TOPIC && !isAlwaysRead(reply.activate))
      addEdge(vertex, topicOf(reply.activate));
    for (const action of listOf(reply.actions)) {
      addEdge(vertex, addAction(draft, action, inside(source, 'actions')));
      if (!draft.emitted.has(action)) draft.emitted.set(action, draft.step);
    }
    return { speaker, answer: addAnswer(draft, speaker, vertex) };
  });

  for (const { speaker, answer } of answers) {
    const { reply, source, topic } = speaker;
    const read = [PRIORITY_TOPIC, reply.activate ?? topic, DEFAULT_TOPIC];
    for (const [at, button] of (reply.buttons ?? []).entries()) {
      const { text, value = text, link } = buttonOf(button);
      if (!answer || link !== undefined) continue;
      const offer = addVertex(draft, { kind: 'reply', label: text, source: inside(source, 'buttons', at) });
      addEdge(answer, offer);
      const said = wordsOf(value);
      const [hearer] = read.flatMap(
        (each) => listeners.get(each)?.find(({ words }) => holdsInOrder(said, words)) ?? [],
      );
      if (hearer) addEdge(offer, hearer.input);
    }
  }
}

/** A link back to a topic is drawn only on demand, so the node says where it leads. */
function describe({ role, topic, reply: { activate } }: Speaker): string {
  if (activate !== undefined) return activate === NO_TOPIC ? 'Ends the topic' : `→ ${activate}`;
  if (role === 'fallback') return 'If nothing else answers';
  return topic === PRIORITY_TOPIC ? 'Read first' : '';
}

export function answerId(speaker: Source): string {
  return `answer:${sourceKey(speaker)}`;
}

function addAnswer(draft: Draft, { reply, source }: Speaker, speaker: Vertex): Vertex | undefined {
  const { answer, html, image, link, buttons } = reply;
  const [text] = listOf(answer);
  const label =
    (html ? text?.replace(/<\/?[a-z][^<>]*>/gi, '') : text) ??
    (image ? 'image' : link ? 'link' : buttons && 'No text');
  if (label === undefined) return undefined;
  const vertex = addVertex(draft, {
    id: answerId(source),
    kind: 'output',
    label,
    source: inside(source, 'answer'),
  });
  addEdge(speaker, vertex);
  return vertex;
}
