// Generated documents, written together with the place in the YAML that each of their parts comes from.
import type { Kind } from '#shared/documents/kinds';
import type { JsonPath, Source } from '#shared/problems/source';

export interface Placed<Content extends object = object> {
  readonly content: Content;
  readonly source: Source;
  /** Parts with a more exact place, by their path within the content. */
  readonly parts?: readonly (readonly [JsonPath, Source])[];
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
  const parts = items.flatMap((item, at) => [
    [[...path, at], item.source] as const,
    ...(item.parts ?? []).map(([inner, place]) => [[...path, at, ...inner], place] as const),
  ]);
  return { content: wrap(items.map(({ content }) => content)), source, parts };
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

/** Gives the place of the innermost part that a path leads into. */
export function placeFinder({ source, parts = [] }: Placed): (path: JsonPath) => Source {
  let places: Map<string, Source> | undefined;
  return (path) => {
    places ??= new Map(parts.map(([inner, place]) => [inner.join('/'), place]));
    for (let length = path.length; length > 0; length--) {
      const place = places.get(path.slice(0, length).join('/'));
      if (place) return place;
    }
    return source;
  };
}
