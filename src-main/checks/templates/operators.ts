// Expressions and conditions that read well, but that Qute works out differently.
import { excerpt } from '#main/engine/templates/syntax/fault';
import type { Branch, Chain, Condition } from '#main/engine/templates/syntax/tree';
import type { Finding } from '#shared/problems/problem';
import { rewrite } from '../fixes';
import { warning } from '../warning';
import { within, type Template, type Use } from './reading';

const ARITHMETIC = ['*', '/', '%'];
const ONLY_IN_CONDITIONS = ['>', '>=', '<', '<=', '!=', 'gt', 'ge', 'lt', 'le', 'ne', 'and'];
const CRAMPED = /[<>!=]=|[<>+*]|&&|\|\|/;
const STRAY_WORD = /^(not|in|contains|mod|plus|minus|[!=]==|<>|[-+*/%])$/;
const WORD = /'[^']*'|"[^"]*"|[^\s()'"]+/g;
const OPERATOR_MEANT: Readonly<Record<string, string>> = { '===': '==', '!==': '!=', '<>': '!=' };

export function operatorFindings(template: Template): Finding[] {
  return [
    ...template.uses.flatMap(
      (use) => decimal(template, use) ?? infix(template, use) ?? cramped(template, use) ?? [],
    ),
    ...template.branches.flatMap((branch) => branchFindings(template, branch)),
  ];
}

function decimal(template: Template, { path }: Use): Finding | undefined {
  const [number] = /^[+-]?\d+\.\d+(?= |$)/.exec(path.text) ?? [];
  if (!number) return;
  const source = within(template, { start: path.start, end: path.start + number.length });
  const message = `The server reads ${number} as a path, and finds nothing. Write ${number}d.`;
  return warning('template-decimal', source, message, rewrite(source, `${number}d`));
}

function infix(template: Template, { path }: Use): Finding | undefined {
  const part = path.parts.find(
    ({ form, name }) => form === 'infix' && (ARITHMETIC.includes(name) || ONLY_IN_CONDITIONS.includes(name)),
  );
  if (!part) return;
  const message = ARITHMETIC.includes(part.name)
    ? `Templates have no ${part.name}, so the result is NOT_FOUND. They can only add, subtract and take mod of whole numbers.`
    : `${part.name} works only in a condition; here the result is NOT_FOUND, which counts as false. Use {#if …}…{#else}…{/if}.`;
  return warning('template-operator', within(template, part), message);
}

function cramped(template: Template, { path, role }: Use): Finding | undefined {
  if (STRAY_WORD.test(path.text) || path.namespace !== undefined) return;
  const part = path.parts.find(
    ({ form, name }) => (form === 'key' || form === 'dangling') && CRAMPED.test(name),
  );
  const operator = part && CRAMPED.exec(part.name)?.[0];
  if (!part || !operator) return;
  const source = within(template, part);
  if (part.name === operator) {
    const message = `${operator} has nothing after it, so the result is NOT_FOUND. Add the operand.`;
    return warning('template-operator', source, message);
  }
  const works = role === 'tested' ? !'+*'.includes(operator) : role === 'printed' && operator === '+';
  const isBetween = !part.name.startsWith(operator) && !part.name.endsWith(operator);
  const message = `Without spaces, the server takes "${excerpt(part.name)}" for one name, and finds nothing. Put a space on either side of ${operator}.`;
  const fix = works && isBetween && rewrite(source, part.name.replace(operator, ` ${operator} `));
  return warning('template-operator-spaces', source, message, fix);
}

function branchFindings(template: Template, branch: Branch): Finding[] {
  const source = within(template, branch);
  if (branch.ignored) {
    const message =
      'After "else if", the server skips a first operand that starts with !. Put another operand first, or nest an {#if} in the {#else}.';
    return [warning('template-ignored-negation', source, message)];
  }
  const chains = chainsIn(branch.condition);
  const lacksOperator = chains.some(({ links }) => links.some(({ operator }) => !operator));
  if (lacksOperator) return [strayWord(template, branch)];
  // `a || b && c` happens to come out as in other languages.
  const isMixed = chains.some(({ links }) =>
    /&&.*\|\|/.test(links.map(({ operator }) => operator).join(' ')),
  );
  const message =
    '&& and || rank equally, so the server reads a && b || c as a && (b || c). Add parentheses.';
  return isMixed ? [warning('template-mixed-logic', source, message)] : [];
}

function strayWord(template: Template, branch: Branch): Finding {
  // The tree does not keep every such word: the server splits `===` like an assignment.
  const word = Array.from(
    template.text.slice(branch.start, branch.end).matchAll(WORD),
    ({ 0: text, index }) => ({
      text,
      start: branch.start + index,
      end: branch.start + index + text.length,
    }),
  ).find(({ text }) => STRAY_WORD.test(text));
  const source = within(template, word ?? branch);
  const meant = word && OPERATOR_MEANT[word.text];
  const cause = word
    ? `${word.text} is no operator in a condition`
    : 'An operator is missing in this condition';
  const message = `${cause}, so the server discards what comes before it and tests only the rest. ${meant ? `Write ${meant}.` : remedyFor(word?.text)}`;
  return warning('template-condition-word', source, message, meant !== undefined && rewrite(source, meant));
}

function remedyFor(word: string | undefined): string {
  if (word === undefined) return 'Join the parts with &&, || or a comparison.';
  if (word === 'not') return 'Write ! directly before the operand.';
  if (word === 'in' || word === 'contains') return 'Write list.contains(item).';
  return 'Calculate first, as in {#let sum=(n + 1)}.';
}

function chainsIn(condition: Condition | undefined): Chain[] {
  if (condition?.kind === 'not') return chainsIn(condition.operand);
  return condition?.kind === 'chain' ? [condition, ...operandsOf(condition).flatMap(chainsIn)] : [];
}

function operandsOf({ first, links }: Chain): Condition[] {
  return [first, ...links.map(({ operand }) => operand)];
}
