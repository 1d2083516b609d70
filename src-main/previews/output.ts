import { itemInFile } from '#main/engine/output/items';
import { renderItem } from '#main/engine/output/render-item';
import { renderTemplate } from '#main/engine/templates/render';
import type { Turn } from '#main/engine/turn/turn';
import type { OutputPreview } from '#shared/contract/forms';
import { outputSet, type OutputItem } from '#shared/documents/outputs';
import { inside, type Source } from '#shared/problems/source';
import { toMap, type Value } from '#shared/values/value';
import { readText } from './draft';
import { eventsOf, gapsIn } from './scratch-turn';

/** Renders every alternative of an entry. Quick replies stay as they are written, as on the server. */
export function previewOutput(turn: Turn, text: string, source: Source): OutputPreview {
  const [entry] = readText(outputSet, `{"outputSet": [${text}\n]}`, source).outputSet;
  turn.tracer.begin('templating', source);
  const quickReplies = (entry?.quickReplies ?? []).map((reply) => toMap(reply));
  const bubbles = (entry?.outputs ?? []).map(({ valueAlternatives }, position) =>
    valueAlternatives.flatMap((item, at) =>
      item ? [render(turn, item, inside(source, 'outputs', position, 'valueAlternatives', at))] : [],
    ),
  );
  return { bubbles, quickReplies, ...gapsIn(eventsOf(turn)) };
}

function render(turn: Turn, item: OutputItem, source: Source): Value {
  const { value } = itemInFile(item, source);
  if (item.type === 'quickReply') return value;
  const rendered = renderItem(turn, value);
  if (item.type !== 'text' || item.text === undefined) return rendered;

  const marked = gapsIn(eventsOf(turn))
    .missing.filter((path) => !/[<>&{}]/.test(path))
    .reduce((template, path) => template.replaceAll(`{${path}}`, () => `<mark>${path}</mark>`), item.text);
  const result = marked === item.text ? undefined : renderTemplate(turn, marked, inside(source, 'text'));
  return result?.ok ? new Map(rendered).set('text', result.text) : rendered;
}
