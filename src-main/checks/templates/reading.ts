// Reads each template of a document once, into the flat lists that all checks of templates go through.
import { cachingParser } from '#main/engine/templates/parse-cache';
import type { SyntaxFault } from '#main/engine/templates/syntax/fault';
import { isTemplate } from '#main/engine/templates/syntax/parse';
import type { Body, Branch, Condition, Node, Path } from '#main/engine/templates/syntax/tree';
import { slotsOf, type Slot } from '#main/outline/slots';
import { partsOf, pathsInCondition, ROOTS } from '#main/outline/template-paths';
import type { Document } from '#shared/documents/kinds';
import type { Source, Span } from '#shared/problems/source';
import { cached } from '../cached';

export type Role = 'printed' | 'tested' | 'ordered' | 'looped' | 'evaluated' | 'passed';

/** One path that a template evaluates. */
export interface Use {
  readonly path: Path;
  readonly role: Role;
  /** The keys from the root of the data up to the first call. None if it starts at a local name or a namespace. */
  readonly keys: readonly string[];
  /** Those keys, joined by dots. */
  readonly name: string;
  /** It has a default, or it stands behind a test of the same data. */
  readonly isGuarded: boolean;
  /** The tag or branch that it stands in. */
  readonly tag: Span;
}

interface Contents {
  readonly uses: Use[];
  readonly branches: Branch[];
  /** What is printed as it stands. */
  readonly texts: Span[];
  fault?: SyntaxFault;
  hasSections?: boolean;
}

export interface Template extends Readonly<Contents> {
  /** What was parsed: for a bare expression, the section that the server puts it in. */
  readonly text: string;
  readonly source: Source;
  /** How much of `text` comes before what the author wrote. */
  readonly shift: number;
}

interface Scope {
  readonly locals: readonly string[];
  /** Inside `{#with}`, any name may be local. */
  readonly isOpen: boolean;
  readonly tested: readonly string[];
}

const TOP: Scope = { locals: [], isOpen: false, tested: [] };
const DEFAULTING = new Set(['?:', ':', '?', 'or', 'orEmpty', 'ifTruthy']);
const ROLES: Partial<Record<Node['kind'], Role>> = { output: 'printed', loop: 'looped', when: 'tested' };
const SECTION_AROUND: Partial<Record<string, readonly [string, string]>> = {
  pathToTargetArray: ['{#for item in ', '}{/for}'],
  templateFilterExpression: ['{#if ', '}{/if}'],
};

const LONE_REFERENCE = /^\$\{(vault|eddivault|vars):[^{}]+\}$/;

const parse = cachingParser({ embedded: false });
const parseEmbedded = cachingParser({ embedded: true });

/** The texts with a brace that the server renders, whether or not it takes them for templates. */
export const templatesOf = cached((document: Document): readonly Template[] =>
  slotsOf(document)
    .filter(isRendered)
    .map(({ kind, text, source }) => {
      const [before, after] = (kind === 'template-expression' && SECTION_AROUND[fieldOf(source)]) || ['', ''];
      return readTemplate(before + text + after, source, before.length);
    }),
);

export function readTemplate(text: string, source: Source, shift = 0): Template {
  const contents: Contents = { uses: [], branches: [], texts: [] };
  const isEmbedded = /^(outputValue|quickReply)/.test(fieldOf(source));
  const parsed = isTemplate(text) ? (isEmbedded ? parseEmbedded : parse)(text) : undefined;
  if (!parsed) contents.texts.push({ start: 0, end: text.length });
  else if (parsed.fault) contents.fault = parsed.fault;
  else readBody(parsed.body, TOP, contents);
  return { text, source, shift, ...contents };
}

/** Where a part of a template is in its file. */
export function within({ text, source, shift }: Template, { start, end }: Span): Source {
  const isWrapping = start < shift || (shift > 0 && end > text.lastIndexOf('}{/'));
  return isWrapping ? source : { ...source, span: { start: start - shift, end: end - shift } };
}

/** Whether an author surely wants this rendered, as opposed to text that happens to hold braces. */
export function isMeantAsTemplate({ uses, hasSections = false }: Template): boolean {
  return hasSections || uses.some(({ keys: [root = ''] }) => ROOTS.has(root));
}

export function fieldOf({ path }: Source): string {
  return String(path.at(-1));
}

function isRendered({ kind, text, source }: Slot): boolean {
  if (kind === 'template-expression') return text !== '';
  if (!text.includes('{')) return false;
  // A model's key is not rendered. Any other parameter that is just a reference fails to render, and so stays whole.
  if (kind === 'template')
    return (
      source.path.at(-2) !== 'parameters' || (fieldOf(source) !== 'apiKey' && !LONE_REFERENCE.test(text))
    );
  return kind === 'property' || fieldOf(source) === 'quickReplyExpressions';
}

function readBody(body: Body, scope: Scope, contents: Contents): void {
  for (const node of body) {
    if (node.kind === 'text') {
      contents.texts.push(node);
      continue;
    }
    if (node.kind !== 'output') contents.hasSections = true;
    if (node.kind === 'if') {
      readBranches(node.branches, scope, contents);
      continue;
    }
    const { evaluated, bodies } = partsOf(node);
    evaluated.forEach((operand, at) => {
      const role = node.kind === 'eval' && at === 0 ? 'evaluated' : (ROLES[node.kind] ?? 'passed');
      readOperand(operand, role, node, scope, contents);
    });
    for (const inner of bodies) readBody(inner, scopeInside(node, scope), contents);
  }
}

function readBranches(branches: readonly Branch[], outer: Scope, contents: Contents): void {
  let scope = outer;
  for (const branch of branches) {
    contents.branches.push(branch);
    if (branch.condition) {
      readOperand(branch.condition, 'tested', branch, scope, contents);
      scope = afterTesting(branch.condition, scope);
    }
    readBody(branch.body, scope, contents);
  }
}

function readOperand(operand: Condition, role: Role, tag: Span, scope: Scope, contents: Contents): void {
  if (operand.kind === 'not') readOperand(operand.operand, 'tested', tag, scope, contents);
  if (operand.kind === 'chain') {
    const isOrdering = operand.links.some(({ operator }) => /^[<>]/.test(operator ?? ''));
    let known = scope;
    for (const inner of [operand.first, ...operand.links.map((link) => link.operand)]) {
      readOperand(inner, isOrdering ? 'ordered' : 'tested', tag, known, contents);
      if (!isOrdering) known = afterTesting(inner, known);
    }
  }
  if (operand.kind !== 'path') return;

  const [{ name: head }] = operand.parts;
  const isLocal = scope.locals.includes(head) || (scope.isOpen && !ROOTS.has(head));
  const keys = isLocal || operand.namespace !== undefined ? [] : keysOf(operand);
  const name = keys.join('.');
  const isGuarded = operand.parts.some((part) => DEFAULTING.has(part.name)) || isTested(name, scope);
  contents.uses.push({ path: operand, role, keys, name, isGuarded, tag });

  const passed = operand.namespace === 'str' && head === 'eval' ? 'evaluated' : 'passed';
  for (const part of operand.parts) {
    const inner = DEFAULTING.has(part.name) ? afterTesting(operand, scope) : scope;
    for (const argument of part.args) readOperand(argument, passed, tag, inner, contents);
  }
}

function keysOf({ parts }: Path): string[] {
  const end = parts.findIndex(({ form }) => form !== 'key' && form !== 'bracket');
  return parts.slice(0, end < 0 ? undefined : end).map(({ name }) => name);
}

function afterTesting(condition: Condition, scope: Scope): Scope {
  const names = pathsInCondition(condition).map((path) => keysOf(path).join('.'));
  // Only the latest tests count, which keeps a template of thousands of branches linear.
  return { ...scope, tested: [...scope.tested, ...names].slice(-50) };
}

/** A test of the value, of what holds it or of something in it. For replies, a test of any: one may be `rError`. */
function isTested(name: string, { tested }: Scope): boolean {
  return tested.some(
    (other) =>
      `${name}.`.startsWith(`${other}.`) ||
      other.startsWith(`${name}.`) ||
      (other.includes('.httpCalls.') && name.includes('.httpCalls.')),
  );
}

function scopeInside(node: Node, scope: Scope): Scope {
  if (node.kind === 'with') return { ...scope, isOpen: true };
  if (node.kind === 'loop') return { ...scope, locals: [...scope.locals, node.alias] };
  if (node.kind !== 'let') return scope;
  return { ...scope, locals: [...scope.locals, ...node.bindings.map(({ name }) => name)] };
}
