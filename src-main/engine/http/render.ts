import type { Source } from '#shared/problems/source';
import type { LazyMap } from '#shared/values/lazy-map';
import type { ValueMap } from '#shared/values/value';
import { renderEach, renderTemplate } from '../templates/render';
import { TurnFailure } from '../turn/failure';
import { templateData } from '../turn/template-data';
import type { Turn } from '../turn/turn';

export interface Loop {
  readonly pathToTargetArray?: string;
  readonly iterationObjectName: string;
  readonly templateFilterExpression: string;
}

export function renderOrFail(turn: Turn, template: string, source: Source, data: ValueMap): string {
  const result = renderTemplate(turn, template, source, data);
  if (!result.ok) throw new TurnFailure(result.error, source);
  return result.text;
}

/** One row of rendered bodies for each item. A loop without a path has no items. */
export function renderLoop(
  turn: Turn,
  loop: Loop,
  bodies: string[],
  source: Source,
  data: ValueMap,
): string[][] {
  const { pathToTargetArray: list, iterationObjectName: alias, templateFilterExpression: filter } = loop;
  if (!list) return [];
  const result = renderEach(turn, { list, alias, filter: filter || undefined, bodies }, source, data);
  if (!result.ok) throw new TurnFailure(result.error, source);
  return result.rows;
}

/** Brings one root of a step's data up to date after a write, and keeps its bare names. */
export function refreshRoot(turn: Turn, data: LazyMap, root: 'context' | 'memory' | 'properties'): void {
  const fresh = templateData(turn);
  data.defer(root, () => fresh.get(root) ?? null);
}
