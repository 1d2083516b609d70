// Generated documents, written together with the place in the YAML that each of their parts comes from.
import type { Kind } from '#shared/documents/kinds';
import type { JsonPath, Source } from '#shared/problems/source';

export interface Placed<Content extends object = object> {
  readonly content: Content;
  readonly source: Source;
  /** Lists within the content whose items have places of their own. */
  readonly lists?: readonly { readonly path: JsonPath; readonly items: readonly Placed[] }[];
}

export interface Draft extends Placed {
  readonly kind: Extract<Kind, 'rules' | 'properties' | 'http' | 'outputs'>;
}

/** The list at `path` of a new object, which keeps the places of its items. */
export function nest(
  items: readonly Placed[],
  path: JsonPath,
  source: Source,
  wrap: (contents: object[]) => object,
): Placed {
  return { content: wrap(items.map(({ content }) => content)), source, lists: [{ path, items }] };
}

export function ruleSet(
  rules: readonly Placed[],
  source: Source,
  executionStrategy = 'executeUntilFirstSuccess',
): Draft {
  const path = ['behaviorGroups', 0, 'behaviorRules'];
  return {
    kind: 'rules',
    ...nest(rules, path, source, (behaviorRules) => ({
      behaviorGroups: [{ executionStrategy, behaviorRules }],
    })),
  };
}

export function onAction(action: string, instructions: readonly Placed[], source: Source): Placed[] {
  if (instructions.length === 0) return [];
  return [
    nest(instructions, ['setProperties'], source, (setProperties) => ({ actions: [action], setProperties })),
  ];
}

export function propertySetter(entries: readonly Placed[], source: Source): Draft {
  return {
    kind: 'properties',
    ...nest(entries, ['setOnActions'], source, (setOnActions) => ({ setOnActions })),
  };
}

/** Sets a property for the rest of the conversation. */
export function keep(name: string, valueString: string, source: Source): Placed {
  return { content: { name, scope: 'conversation', valueString }, source };
}

/** The name of a property that holds a result along the way, and is gone after the turn. */
export function scratchName(name: string): string {
  return `dialogues_${name}`;
}

export function scratch(name: string): string {
  return `properties.${scratchName(name)}`;
}

export function setScratch(name: string, valueString: string, source: Source): Placed {
  return { content: { name: scratchName(name), scope: 'step', valueString }, source };
}

/** The place of the innermost part that a path leads into. */
export function placeOf({ source, lists = [] }: Placed, wanted: JsonPath): Source {
  const list = lists.find(({ path }) => path.every((key, at) => key === wanted[at]));
  const [position, ...rest] = wanted.slice(list?.path.length);
  const item = typeof position === 'number' ? list?.items[position] : undefined;
  return item ? placeOf(item, rest) : source;
}
