// What a person chatting sees of outputs and quick replies, as plain text.
import { printValue } from '#shared/values/print';
import { isMap, type Value } from '#shared/values/value';

export function typeOf(item: Value): string {
  return isMap(item) ? printValue(item.get('type') ?? 'other') : 'text';
}

export function textOf(item: Value): string {
  return printValue(
    isMap(item) ? (item.get('text') ?? item.get('uri') ?? item.get('label') ?? typeOf(item)) : item,
  );
}

export function offerOf(quickReply: Value): string {
  return printValue(isMap(quickReply) ? (quickReply.get('value') ?? '') : quickReply);
}
