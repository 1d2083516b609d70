// What actions bring about: outputs, calls and properties, and the quick replies that come with them.
import { slotsOf, type Slot } from '#main/outline/slots';
import { isRecord } from '#shared/documents/fields';
import type { Document } from '#shared/documents/kinds';
import type { OutputItem } from '#shared/documents/outputs';
import { valueIn } from '#shared/documents/places';
import { PROVIDERS } from '#shared/documents/providers';
import { addTo } from '#shared/grouping';
import { inside, sourceKey, type Source } from '#shared/problems/source';
import type { Draft } from './draft';
import { addEdge, addVertex, type Vertex } from './graph';
import { meaningsOfReply } from './inputs';

export function addOutputs(draft: Draft, { file, content }: Document<'outputs'>): void {
  content.outputSet.forEach(({ action, timesOccurred, outputs, quickReplies }, position) => {
    const source = { file, path: ['outputSet', position] };
    const items = outputs.flatMap(({ valueAlternatives }) => valueAlternatives.flatMap((item) => item ?? []));
    const when = [content.lang, timesOccurred > 0 && `from time ${timesOccurred + 1}`].filter(Boolean);
    const output = addVertex(draft, {
      kind: 'output',
      label: summarise(items),
      detail: when.join(' · '),
      source,
    });
    if (action !== undefined) draft.listeners.push({ vertex: output, action, step: draft.step });

    quickReplies.forEach((reply, at) => addReply(draft, output, reply, inside(source, 'quickReplies', at)));
    outputs.forEach(({ valueAlternatives }, bubble) => {
      valueAlternatives.forEach((item, at) => {
        if (item?.type === 'quickReply')
          addReply(draft, output, item, inside(source, 'outputs', bubble, 'valueAlternatives', at));
      });
    });
  });
}

/** HTTP calls, LLM tasks or MCP calls. */
export function addCalls(draft: Draft, document: Document): void {
  for (const [source, slots] of byOwner(slotsOf(document), 2)) {
    const call = source.path.reduce<unknown>(
      (value, key) => Reflect.get(Object(value), key),
      document.content,
    );
    if (!isRecord(call)) continue;
    const vertex = addVertex(draft, {
      kind: 'call',
      label: [call.name, call.id].find((name) => typeof name === 'string') ?? 'Unnamed call',
      detail: detailOf(document, call),
      source,
    });
    listen(draft, vertex, slots);
    for (const slot of slots) {
      if (slot.kind === 'property') addEdge(vertex, addProperty(draft, slot, vertex.column + 1));
      if (slot.kind === 'expressions') {
        const place = parentOf(slot.source);
        const label = slots.find(({ source }) => sourceKey(source) === `${sourceKey(place)}/quickReplyValue`);
        addReply(draft, vertex, { value: label?.text, expressions: slot.text }, place);
      }
    }
  }
}

function detailOf({ kind }: Document, call: Record<string, unknown>): string {
  const textAt = (...path: string[]): string => {
    const value = valueIn(call, path);
    return typeof value === 'string' ? value : '';
  };
  if (kind === 'http') return `${textAt('request', 'method').toUpperCase()} ${textAt('request', 'path')}`;
  if (kind === 'mcp') return `MCP ${textAt('toolName')}`;
  const model = PROVIDERS.get(textAt('type'))?.model;
  return `LLM ${(model && textAt('parameters', model)) || textAt('type')}`;
}

/** `depth` is the length of the path to an entry of `setOnActions`. */
export function addProperties(draft: Draft, slots: readonly Slot[], depth: number): void {
  for (const [, entry] of byOwner(slots, depth)) {
    for (const slot of entry) if (slot.kind === 'property') listen(draft, addProperty(draft, slot), entry);
  }
}

function addProperty(draft: Draft, { text, source }: Slot, column?: number): Vertex {
  return addVertex(draft, { kind: 'property', column, label: text, source: parentOf(source) });
}

function addReply(
  draft: Draft,
  owner: Vertex,
  { value = '', expressions = '' }: { readonly value?: string; readonly expressions?: string },
  source: Source,
): void {
  const reply = addVertex(draft, { kind: 'reply', label: value || 'Quick reply', source });
  addEdge(owner, reply);
  for (const expression of meaningsOfReply(value, expressions))
    draft.meanings.push({ expression, origin: { reply } });
}

function listen(draft: Draft, vertex: Vertex, slots: readonly Slot[]): void {
  for (const { kind, text } of slots)
    if (kind === 'action') draft.listeners.push({ vertex, action: text, step: draft.step });
}

function summarise(items: readonly OutputItem[]): string {
  const texts = items.flatMap((item) => (item.type === 'text' && item.text) || []);
  // Markup would fill the little room that there is.
  return (
    texts[0]?.replace(/<\/?[a-z][^<>]*>/gi, '') ??
    items.find(({ type }) => type !== 'quickReply')?.type ??
    'No text'
  );
}

function parentOf({ file, path }: Source): Source {
  return { file, path: path.slice(0, -1) };
}

function byOwner(slots: readonly Slot[], depth: number): [Source, Slot[]][] {
  const ownerOf = ({ source: { file, path } }: Slot): Source => ({ file, path: path.slice(0, depth) });
  const groups = new Map<string, Slot[]>();
  for (const slot of slots)
    if (slot.source.path.length > depth) addTo(groups, sourceKey(ownerOf(slot)), slot);
  return [...groups.values()].map((group) => [ownerOf(group[0] as Slot), group]);
}
