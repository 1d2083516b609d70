import { findNodeAtOffset, getNodePath } from 'jsonc-parser';
import { fixFilter, fixLeftover, fixThymeleaf } from '#main/archive/upgrade/fixes';
import { holdsThymeleaf } from '#main/archive/upgrade/syntax/template';

import type { Project } from '#main/project/project';
import { isRecord } from '#shared/documents/fields';
import { jsonKindOf } from '#shared/documents/kinds';
import { placeAt } from '#shared/documents/places';
import { readTree } from '#shared/json-text/json-tree';
import type { Finding, Problem } from '#shared/problems/problem';
import { sourceKey, type JsonPath } from '#shared/problems/source';
import { readValue } from '#shared/values/read-json';

import { eachDocument } from './family';
import { warning } from './warning';

const REDACTED = 'A server’s export took this value for a secret and removed it. Type it in again.';
const THYMELEAF =
  'This is Thymeleaf, which EDDI 6 does not run. Rewrite it in Qute, such as {properties.name}.';
const FILTER =
  'This filter is Thymeleaf, which EDDI 6 does not run. Write a Qute condition, such as obj.price > 5.';

/** The problems that a field of EDDI 4 or 5 causes. */
const SYMPTOMS = new Set([
  'schema',
  'unknown-field',
  'unknown-step-type',
  'unknown-extension-type',
  'bad-value-path',
  'property-path',
]);

type Fixer = (problem: Problem) => Problem['fix'];

/** A file's problems are the same objects until it changes. */
const explained = new WeakMap<Problem, Problem>();

/** Texts that a server's export or an older EDDI has left behind. */
export const leftovers = eachDocument(({ kind, file, content }) => {
  const findings: Finding[] = [];
  // A mock holds what another service says, which may be anything.
  if (kind === 'mocks') return findings;
  forEachText(content, [], (text, path) => {
    if (!text.includes('{') && !text.includes('th:')) return;
    const source = { file, path: [...path] };
    if (text.includes('${vault:REDACTED}')) findings.push(warning('redacted-value', source, REDACTED));
    if (holdsThymeleaf(text)) {
      const isRendered =
        placeAt(kind, path, content)?.[0] === 'template' || path.at(-1) === 'quickReplyExpressions';
      findings.push(
        warning('thymeleaf', source, THYMELEAF, isRendered ? fixThymeleaf(text, source) : undefined),
      );
    } else if (path.at(-1) === 'templateFilterExpression' && text.includes('${')) {
      findings.push(warning('thymeleaf', source, FILTER, fixFilter(text, source)));
    }
  });
  return findings;
});

/**
 * Other checks stumble over leftovers too. What they make of Thymeleaf as Qute is dropped, and what they say of
 * an old field gets the upgrade's conversion as its fix, so that no place is reported twice.
 */
export function explainLeftovers(project: Project, problems: readonly Problem[]): Problem[] {
  const placeOf = ({ file, path = [] }: Problem): string => sourceKey({ file, path });
  const thymeleaf = new Set(problems.filter(({ code }) => code === 'thymeleaf').map(placeOf));
  const fixers = new Map<string, Fixer>();
  const withFix = (problem: Problem): Problem => {
    const fixer = fixers.get(problem.file) ?? fixerFor(problem.file, project.read(problem.file).text);
    fixers.set(problem.file, fixer);
    const fix = fixer(problem);
    return fix ? { ...problem, fix } : problem;
  };
  return problems
    .filter((problem) => !problem.code.startsWith('template-') || !thymeleaf.has(placeOf(problem)))
    .map((problem) => {
      if (problem.fix || !SYMPTOMS.has(problem.code)) return problem;
      const known = explained.get(problem) ?? withFix(problem);
      explained.set(problem, known);
      return known;
    });
}

function fixerFor(file: string, text: string): Fixer {
  const kind = jsonKindOf(file);
  const { value: content } = readValue(text, { lenient: true });
  if (!kind || content === undefined) return () => undefined;
  const tree = readTree(text);
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  return ({ path, line, column }) => {
    // The problems of a file that does not fit its schema have only a position.
    const node = path ? undefined : tree && findNodeAtOffset(tree, (lineStarts[line - 1] ?? 0) + column - 1);
    return fixLeftover(kind, content, { file, path: path ?? (node ? getNodePath(node) : []) });
  };
}

/** `path` is reused from text to text, since a file may hold a million of them. */
function forEachText(
  value: unknown,
  path: (string | number)[],
  visit: (text: string, path: JsonPath) => void,
): void {
  if (typeof value === 'string') visit(value, path);
  if (!Array.isArray(value) && !isRecord(value)) return;
  for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    path.push(key);
    forEachText(item, path, visit);
    path.pop();
  }
}
