// Where one document names another: by URI in a ZIP, and by path in a project.
import { ALIASES } from '#shared/documents/fields';
import type { Kind } from '#shared/documents/kinds';
import { placeAt } from '#shared/documents/places';
import type { JsonPath } from '#shared/problems/source';
import type { Value } from '#shared/values/value';
import { rewrite, textsIn } from '#shared/values/walk';

const WORKFLOW_LISTS: readonly unknown[] = ['workflows', ...ALIASES.workflows];

export function linksIn(kind: Kind, content: Value): [string, JsonPath][] {
  return hasLinks(kind) ? textsIn(content).filter(([, path]) => isLink(kind, path)) : [];
}

/** A link for which `target` gives nothing stays as it is. */
export function relink(kind: Kind, content: Value, target: (link: string) => string | undefined): Value {
  if (!hasLinks(kind) && !namesAgents(kind)) return content;
  return rewrite(content, (part, path) =>
    typeof part === 'string' && isLink(kind, path) ? (target(part) ?? part) : part,
  );
}

/** In a ZIP, only agents and workflows name other documents. */
export function hasLinks(kind: Kind): boolean {
  return kind === 'agent' || kind === 'workflow';
}

export function mayLink(from: Kind, to: Kind): boolean {
  return from === 'agent' ? to === 'workflow' : !hasLinks(to);
}

function namesAgents(kind: Kind): boolean {
  return kind === 'trigger' || kind === 'schedule' || kind === 'group';
}

function isLink(kind: Kind, path: JsonPath): boolean {
  if (kind === 'group') return placeAt(kind, path)?.[0] === 'file';
  if (namesAgents(kind)) return path.at(-1) === 'agentId' && path.length <= 3;
  return kind === 'agent'
    ? path.length === 2 && WORKFLOW_LISTS.includes(path[0])
    : path.at(-2) === 'config' && path.at(-1) === 'uri';
}
