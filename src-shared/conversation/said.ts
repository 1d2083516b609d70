// What a person chatting sees of outputs and quick replies, as plain text.
import type { Failure } from '#shared/trace/trace';
import { printValue } from '#shared/values/print';
import { isMap, type Value, type ValueList } from '#shared/values/value';

export function typeOf(item: Value): string {
  return isMap(item) ? printValue(item.get('type') ?? 'other') : 'text';
}

export function textOf(item: Value): string {
  return printValue(
    isMap(item) ? (item.get('text') ?? item.get('uri') ?? item.get('label') ?? typeOf(item)) : item,
  );
}

/** What another agent gets to read: the texts alone, one a line. */
export function textsOf(output: ValueList): string {
  return output
    .map((item) => (isMap(item) ? item.get('text') : item))
    .filter((text): text is string => typeof text === 'string' && text.trim() !== '')
    .join('\n');
}

/** A picture may be said whole, as a `data:` URI, which nobody wants to read. */
export function legible(text: string): string {
  const type = /^data:([\w.+-]+\/[\w.+-]+)[;,]/.exec(text)?.[1];
  return type ? `(${type}, ${text.length} characters)` : text;
}

export function offerOf(quickReply: Value): string {
  return printValue(isMap(quickReply) ? (quickReply.get('value') ?? '') : quickReply);
}

/** How the bot answered one moment. */
export interface Reply {
  /** The outputs that this moment added. */
  readonly output: ValueList;
  /** The quick replies on offer after it. */
  readonly quickReplies: ValueList;
  readonly failure?: Failure;
}

/** A whole reply as one text, for comparing it with another. */
export function replyText({ output, quickReplies, failure }: Reply): string {
  const offers = quickReplies.map((each) => `[${offerOf(each)}]`).join(' ');
  return [...output.map(textOf).map(legible), offers, failure && '(The turn failed.)']
    .filter(Boolean)
    .join('\n');
}
