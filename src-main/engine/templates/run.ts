import { isAbsent, isObject, isTruthy, Names, type Datum } from './datum';
import { holds, matchesCase } from './conditions';
import { evaluate, lookUp } from './evaluate';
import { forEachRound } from './loops';
import { failOnNull, type Call } from './members/method';
import { checkLength, fail } from './rendering';
import type { Binding, Body, Node } from './syntax/tree';

type Runners = { [Kind in Node['kind']]: (node: Extract<Node, { kind: Kind }>, call: Call) => string };

const RUNNERS: Runners = {
  text: ({ text }) => text,
  output({ expression }, call) {
    const result = evaluate(expression, call);
    const shown = isObject(result) && result.kind === 'optional' ? result.content : result;
    return shown === null ? '' : call.rendering.print(shown);
  },
  if({ branches }, call) {
    const taken = branches.find(({ condition }) => !condition || holds(condition, call));
    return taken ? runInside(taken.body, call) : '';
  },
  loop(loop, call) {
    let text = '';
    const rounds = forEachRound(loop, call, (inner) => {
      text += runInside(loop.body, inner);
      checkLength(text.length);
    });
    return rounds === 0 ? runInside(loop.otherwise, call) : text;
  },
  when({ subject, cases }, call) {
    const value = evaluate(subject, call);
    if (cases.length === 0) fail('{#when} has no cases. Add {#is …} or {#else}.');
    const taken = cases.find((each) => matchesCase(value, each, call));
    return taken ? runInside(taken.body, call) : '';
  },
  let: ({ bindings, body }, call) => runInside(body, bind(bindings, call)),
  with: ({ subject, body }, call) => runInside(body, within(evaluate(subject, call), call)),
  eval({ template, bindings }, call) {
    const { rendering } = call;
    const text = rendering.print(evaluate(template, call) ?? failOnNull());
    return rendering.renderText(
      text,
      bindings.length > 0 ? bind(bindings, call).scope : call.scope,
      rendering,
    );
  },
  fragment: ({ shown, body }, call) => (isTruthy(evaluate(shown, call)) ? runInside(body, call) : ''),
  include: () => fail('{#include} finds no other template on the server. Use {#eval snippets.NAME /}.'),
};

export function run(body: Body, call: Call): string {
  call.rendering.spend(body.length);
  let text = '';
  for (const node of body) {
    text += (RUNNERS[node.kind] as (node: Node, call: Call) => string)(node, call);
    checkLength(text.length);
  }
  return text;
}

export function runInside(body: Body, call: Call): string {
  call.rendering.enter();
  const text = run(body, call);
  call.rendering.leave();
  return text;
}

/** All values are worked out in the outer scope, so one binding cannot see another. */
function bind(bindings: readonly Binding[], call: Call): Call {
  call.rendering.spend(4 * bindings.length);
  const values = new Map<string, Datum>();
  for (const { name, isDefault, value } of bindings) {
    const present = isDefault ? lookUp({ form: 'key', name, args: [], start: 0, end: 0 }, call) : undefined;
    if (isAbsent(present ?? null)) values.set(name, evaluate(value, call));
  }
  return within(new Names((name) => values.get(name)), call);
}

function within(subject: Datum, { rendering, scope }: Call): Call {
  return { rendering, scope: { subject, outer: scope } };
}
