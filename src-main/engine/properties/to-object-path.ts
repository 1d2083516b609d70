import type { Source } from '#shared/problems/source';
import { isMap, type Value } from '#shared/values/value';
import { enter, readSegments, type Segment } from '../paths/segments';
import { writePath } from '../paths/write';
import type { Turn } from '../turn/turn';
import { stepData, type Locals } from './step-data';

/**
 * The server changes the object at the path in place, so the change lasts as long as that object does.
 * Here memory is immutable: the changed copy is handed to whatever holds the original.
 */
export function writeToPath(turn: Turn, path: string, value: Value, source: Source, locals: Locals): void {
  const segments = readSegments(path) ?? [];
  const root = segments[0]?.key ?? '';
  const before = new Map([[root, stepData(turn, locals).get(root) ?? null]]);
  const after = writePath(before, segments, value);
  if (!after) {
    const remedy = 'The object or list position to write into must exist first.';
    return turn.warn(source, `The path ${path} leads nowhere, so nothing was written. ${remedy}`);
  }

  const isSentAsContext = turn.context.has(root) && turn.properties.size === 0 && reachesInto(segments, 0);
  const keyAt = (depth: number): string => segments[depth]?.key ?? '';
  const changedAt = (depth: number): Value =>
    segments
      .slice(0, depth + 1)
      .reduce<Value>((parent, { key }) => enter(parent, { key, index: undefined }), after);

  if (root === 'properties' && !isSentAsContext) {
    if (reachesInto(segments, 1)) turn.amendProperty(keyAt(1), changedAt(1), source);
    else turn.warn(source, `"toObjectPath" cannot set a whole property. Remove it, and use "name".`);
  } else if (locals.has(root) || !reachesInto(segments, 0)) {
    locals.set(root, changedAt(0));
  } else if (root === 'memory') {
    const calls = path.startsWith('memory.current.httpCalls.') ? changedAt(2) : null;
    if (isMap(calls)) turn.setField('httpCalls', calls);
    else turn.warn(source, `Botbench does not write to ${path}, though the server does. Use a property.`);
  } else if (root === 'context' && reachesInto(segments, 1)) {
    changeContext(turn, keyAt(1), changedAt(1));
  } else if (turn.context.has(root)) {
    changeContext(turn, root, changedAt(0));
  } else {
    locals.set(root, changedAt(0));
  }
}

/** Whether the path goes on into the value of the key at this depth, rather than replacing it. */
function reachesInto(segments: readonly Segment[], depth: number): boolean {
  return segments.length > depth + 1 || segments[depth]?.index !== undefined;
}

function changeContext(turn: Turn, key: string, value: Value): void {
  turn.setContext(key, { ...turn.context.get(key), value });
  const shown = turn.current.fields.context;
  if (shown?.has(key)) turn.setField('context', new Map(shown).set(key, value));
}
