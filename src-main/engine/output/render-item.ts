import type { OutputItem } from '#shared/documents/outputs';
import { RENDERED_FIELDS, type RenderedFields } from '#shared/documents/rendered-fields';
import { inside, type JsonPath } from '#shared/problems/source';
import { isMap, type Value, type ValueMap } from '#shared/values/value';
import { renderTemplate } from '../templates/render';
import type { Turn } from '../turn/turn';
import { passSourceOn, sourceOf } from './items';

/** The item with its templates rendered; the very same item if that changes nothing. */
export function renderItem(turn: Turn, item: ValueMap, type = typeOf(item)): ValueMap {
  const origin = sourceOf(item);

  function renderText(template: string, path: JsonPath): string {
    const source = origin ? inside(origin, ...path) : turn.tracer.source;
    const rendering = renderTemplate(turn, template, source);
    if (rendering.ok) return rendering.text;
    if (type !== 'quickReply') {
      const message = `This template failed, so "${path.join('.')}" was sent empty. ${rendering.error}`;
      turn.warn(source, message);
    }
    return '';
  }

  function renderFields(object: ValueMap, templates: RenderedFields, path: JsonPath): ValueMap {
    let result = object;
    for (const [field, value] of object) {
      const rule = templates === 'all' || templates[field];
      let rendered: Value = value;
      if (rule === true && typeof value === 'string') rendered = renderText(value, [...path, field]);
      else if (rule && rule !== true && isMap(value)) rendered = renderFields(value, rule, [...path, field]);
      if (rendered !== value) result = new Map(result).set(field, rendered);
    }
    return result;
  }

  const rendered = renderFields(item, RENDERED_FIELDS[type], []);
  passSourceOn(item, rendered);
  return rendered;
}

function typeOf(item: ValueMap): OutputItem['type'] {
  const type = item.get('type');
  return typeof type === 'string' && Object.hasOwn(RENDERED_FIELDS, type)
    ? (type as OutputItem['type'])
    : 'other';
}
