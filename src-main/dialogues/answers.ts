import { buttonOf, listOf, NO_TOPIC } from '#shared/dialogues/dialogue-file';
import { isAlwaysRead } from '#shared/dialogues/phrasing';
import { splitPlaceholders } from '#shared/dialogues/placeholders';
import { inside, type Source } from '#shared/problems/source';
import { compileText, hasCommand, shownName, type Commands } from './answer-text';
import { topicProperty } from './choice';
import { keep, onAction, setScratch, type Placed } from './drafts';
import { didYouMean, report, type Plan } from './plan';
import { NOTHING, plainText, stored } from './qute';
import type { PlacedReply } from './replies';

export interface Answer extends PlacedReply {
  /** Its entry in the output set. */
  readonly output: Placed;
  /** Its entry among the property instructions, if it clears or activates. */
  readonly effects: readonly Placed[];
}

export function compileAnswer(plan: Plan, placed: PlacedReply): Answer {
  const { action, reply, source } = placed;
  const commands: Commands = { cleared: new Set(), shown: new Set(), endsTopic: false };
  const bubbles = bubblesOf(plan, placed, commands);
  const quickReplies = quickRepliesOf(plan, placed);
  const content = {
    action,
    outputs: bubbles.map((bubble) => ({ valueAlternatives: [bubble.content] })),
    quickReplies: quickReplies.map((quickReply) => quickReply.content),
  };

  const instructions = [
    ...[...commands.shown].map((slot) => setScratch(shownName(slot), `{${stored(slot.name)}}`, source)),
    ...[...commands.cleared].map((slot) => keep(slot.name, NOTHING, placed.answerSource)),
    ...activation(
      plan,
      reply.activate ?? (commands.endsTopic ? NO_TOPIC : undefined),
      reply.activate === undefined ? placed.answerSource : inside(source, 'activate'),
    ),
  ];
  if (bubbles.length + quickReplies.length + instructions.length + listOf(reply.actions).length === 0) {
    report(
      plan,
      'warning',
      'empty-answer',
      source,
      `This ${placed.kind} says and does nothing. Give it an "answer".`,
    );
  }
  const lists = [
    { path: ['outputs'], items: bubbles },
    { path: ['quickReplies'], items: quickReplies },
  ];
  return { ...placed, output: { content, source, lists }, effects: onAction(action, instructions, source) };
}

function bubblesOf(plan: Plan, { reply, source, answerSource }: PlacedReply, commands: Commands): Placed[] {
  const { answer, image, link, buttons = [] } = reply;
  const clears = listOf(answer).some(hasCommand);
  const compile = (text: string, place: Source, isHtml = false): string =>
    compileText(plan, text, place, { commands, clears, isHtml });
  const field = (place: Source, written: string | object, name: string): Source =>
    typeof written === 'string' ? place : inside(place, name);
  const linkTo = (url: string, urlPlace: Source, label: string | undefined, place: Source): Placed => {
    const path = compile(url, urlPlace);
    return {
      content: {
        type: 'applicationLink',
        path,
        label: label === undefined ? path : compile(label, inside(place, 'text')),
      },
      source: place,
    };
  };

  const bubbles = listOf(answer).flatMap((written, at): Placed[] => {
    const place = typeof answer === 'string' ? answerSource : inside(answerSource, at);
    const text = compile(written, place, reply.html);
    return text === '' ? [] : [{ content: { type: 'text', text }, source: place }];
  });
  if (image !== undefined) {
    const place = inside(source, 'image');
    const { url, alt = '' } = typeof image === 'string' ? { url: image } : image;
    const content = {
      type: 'image',
      uri: compile(url, field(place, image, 'url')),
      alt: compile(alt, inside(place, 'alt')),
    };
    bubbles.push({ content, source: place });
  }
  if (link !== undefined) {
    const place = inside(source, 'link');
    const { url, text } = typeof link === 'string' ? { url: link, text: undefined } : link;
    bubbles.push(linkTo(url, field(place, link, 'url'), text, place));
  }
  for (const [at, button] of buttons.entries()) {
    if (typeof button === 'string' || button.link === undefined) continue;
    const place = inside(source, 'buttons', at);
    bubbles.push(linkTo(button.link, inside(place, 'link'), button.text, place));
  }
  return bubbles;
}

function quickRepliesOf(plan: Plan, { reply, source }: PlacedReply): Placed[] {
  return (reply.buttons ?? []).flatMap((button, at) => {
    const place = inside(source, 'buttons', at);
    const { text, value, expressions, link } = buttonOf(button);
    if (link !== undefined && (value ?? expressions) !== undefined) {
      report(plan, 'error', 'button', place, 'A button opens a link or sends a value, not both. Remove one.');
    }
    if (text.trim() === '')
      report(plan, 'error', 'button', place, 'This button has no text. Give it one, or remove it.');
    if (link !== undefined) return [];
    const placeholder = splitPlaceholders(`${text} ${value ?? ''}`).find(
      (piece) => typeof piece !== 'string',
    );
    if (placeholder) {
      report(
        plan,
        'warning',
        'placeholder-in-button',
        place,
        `The server fills nothing into a quick reply, so ${placeholder.written} stays as it is. Put it into the answer.`,
      );
    }
    return { content: { value: text, ...(expressions && { expressions }) }, source: place };
  });
}

function activation(plan: Plan, topic: string | undefined, source: Source): Placed[] {
  if (topic === undefined) return [];
  if (topic === NO_TOPIC || isAlwaysRead(topic)) return [keep(topicProperty(plan), NOTHING, source)];
  if (!Object.hasOwn(plan.content.topics, topic)) {
    const remedy = `${didYouMean(topic, Object.keys(plan.content.topics))}Add it under "topics", or write "${NO_TOPIC}" to end the active one.`;
    report(plan, 'error', 'unknown-topic', source, `There is no topic "${topic}". ${remedy}`);
  }
  return [keep(topicProperty(plan), plainText(topic), source)];
}
