import { isTemplate, parseTemplate } from '#main/engine/templates/syntax/parse';
import type { Body, Condition, Node, Path } from '#main/engine/templates/syntax/tree';

/** The names that every template can start from. */
export const ROOTS: ReadonlySet<string> = new Set(
  'memory properties context userInfo conversationInfo vars snippets conversationLog'.split(' '),
);

/** Every path that a template evaluates, arguments included. None if it does not parse. */
export function pathsInTemplate(text: string): Path[] {
  const parsed = isTemplate(text) ? parseTemplate(text) : undefined;
  return parsed && !parsed.fault ? pathsInBody(parsed.body) : [];
}

function pathsInBody(body: Body): Path[] {
  return body.flatMap((node) => {
    const { evaluated, bodies } = partsOf(node);
    return [...evaluated.flatMap(pathsInCondition), ...bodies.flatMap(pathsInBody)];
  });
}

/** What a node evaluates itself, and the bodies that it holds. */
export function partsOf(node: Node): { evaluated: readonly Condition[]; bodies: readonly Body[] } {
  switch (node.kind) {
    case 'output':
      return { evaluated: [node.expression], bodies: [] };
    case 'if':
      return {
        evaluated: node.branches.flatMap(({ ignored, condition }) => [ignored ?? [], condition ?? []].flat()),
        bodies: node.branches.map(({ body }) => body),
      };
    case 'loop':
      return { evaluated: [node.list], bodies: [node.body, node.otherwise] };
    case 'when':
      return {
        evaluated: [node.subject, ...node.cases.flatMap(({ operands }) => operands)],
        bodies: node.cases.map(({ body }) => body),
      };
    case 'let':
      return { evaluated: node.bindings.map(({ value }) => value), bodies: [node.body] };
    case 'with':
      return { evaluated: [node.subject], bodies: [node.body] };
    case 'eval':
      return { evaluated: [node.template, ...node.bindings.map(({ value }) => value)], bodies: [] };
    case 'fragment':
      return { evaluated: [node.shown], bodies: [node.body] };
    case 'text':
    case 'include':
      return { evaluated: [], bodies: [] };
  }
}

export function pathsInCondition(condition: Condition): Path[] {
  switch (condition.kind) {
    case 'literal':
      return [];
    case 'not':
      return pathsInCondition(condition.operand);
    case 'chain':
      return [condition.first, ...condition.links.map(({ operand }) => operand)].flatMap(pathsInCondition);
    case 'path':
      return [condition, ...condition.parts.flatMap(({ args }) => args.flatMap(pathsInCondition))];
  }
}
