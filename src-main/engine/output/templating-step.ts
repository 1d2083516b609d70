import { areEqual, isList, isMap, type Value, type ValueMap } from '#shared/values/value';
import type { StepType } from '../compile/step-type';
import type { Turn } from '../turn/turn';
import { sourceOf } from './items';
import { renderItem } from './render-item';

export const templatingStep: StepType = {
  name: 'templating',
  ids: ['ai.labs.templating'],
  compile: () => renderReply,
};

/** The server goes by the records, not by the reply, and so misses an item whose key a later one took. */
function renderReply(turn: Turn): void {
  const items = recordsUnder(turn, 'output');
  const quickReplyLists = recordsUnder(turn, 'quickReplies');
  const delivered = turn.field('output') ?? [];

  for (const [key, item] of items) if (isMap(item)) renderOutput(turn, key, item);
  for (const [key, replies] of quickReplyLists) {
    if (!isList(replies)) continue;
    const rendered = replies.map((reply) => (isMap(reply) ? renderItem(turn, reply, 'quickReply') : reply));
    keepVersions(turn, key, replies, rendered);
  }

  const filed = new Set(items.map(([, item]) => item));
  turn.current.fields.output?.forEach((item, position) => {
    // A model's reply is filed as bare text, and is meant to stay as it is.
    const isFiled = filed.has(item) || (isMap(item) && filed.has(item.get('text') ?? null));
    if (item === delivered[position] && !isFiled) warnIfRaw(turn, item, HIDDEN_ITEM);
  });
  for (const reply of turn.current.fields.quickReplies ?? []) warnIfRaw(turn, reply, RAW_QUICK_REPLY);
}

const HIDDEN_ITEM =
  'This item was sent unrendered: a later item of the same type, action and position hides it from ' +
  'the templating step. Put both into one entry, or give them different actions.';

const RAW_QUICK_REPLY =
  'This quick reply was sent unrendered, as all quick replies are. Write it without a template, ' +
  'or build it in an HTTP call.';

function recordsUnder(turn: Turn, prefix: string): [string, Value][] {
  const { records } = turn.current;
  const keys = [...records.keys()].filter((key) => key.startsWith(prefix));
  return keys.map((key) => [key, turn.record(key) ?? null]);
}

/** The reply changes at once, so the templates of later items see this one rendered. */
function renderOutput(turn: Turn, key: string, item: ValueMap): void {
  const rendered = renderItem(turn, item);
  keepVersions(turn, key, item, rendered);
  const { output } = turn.current.fields;
  if (!output || rendered === item) return;
  turn.setField(
    'output',
    output.map((delivered) => (areEqual(delivered, item) ? rendered : delivered)),
  );
}

function keepVersions(turn: Turn, key: string, raw: Value, rendered: Value): void {
  turn.setRecord(`${key}:preTemplated`, raw);
  turn.setRecord(`${key}:postTemplated`, rendered);
  turn.setRecord(key, rendered);
}

function warnIfRaw(turn: Turn, item: Value, message: string): void {
  if (isMap(item) && [...item.values()].some(looksLikeTemplate)) {
    turn.warn(sourceOf(item) ?? turn.tracer.source, message);
  }
}

function looksLikeTemplate(value: Value): boolean {
  if (isMap(value)) return [...value.values()].some(looksLikeTemplate);
  return typeof value === 'string' && /\{[\p{L}\d_#!|]/u.test(value);
}
