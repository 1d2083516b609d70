// A reviewer's answer to a pause: one that a rule asked for, or one before a model's tool calls.
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import type { TurnMemory } from '#shared/conversation/memory';
import type { Review, ToolPause } from '#shared/conversation/tools';
import { readValue } from '#shared/values/read-json';
import { isMap, type ValueList } from '#shared/values/value';
import type { Turn } from './turn';

/** What stays of a paused turn's output. A pause for tools ends it with a message that the reply replaces. */
export function lastingOutput({ fields: { output = [] }, tools }: TurnMemory): ValueList {
  return tools?.pause ? output.slice(0, -1) : output;
}

export function takeReview(turn: Turn, review: Review, paused: TurnMemory | undefined): void {
  const { verdict, note } = review;
  turn.setField('hitlDecision', verdict);
  if (note !== undefined) turn.setField('hitlDecisionNote', note);
  turn.setProperty('hitlVerdict', { value: verdict, scope: 'conversation' }, turn.tracer.source);

  // The pause leaves the record that rules read, and stays on display until a rule step rewrites the list.
  turn.setRecord(
    'actions',
    turn.actions.filter((action) => action !== RESERVED_ACTIONS.pause),
  );

  if (paused?.tools?.pause) {
    turn.resumption = { pause: paused.tools.pause, review };
    const output = lastingOutput(paused);
    turn.setField('output', output);
    turn.setRecord(
      'output',
      output.filter((item) => !isMap(item)),
    );
  } else if (verdict === 'REJECTED') {
    const notice = `This action was rejected by a human reviewer.${note === undefined ? '' : ` Reason: ${note}`}`;
    turn.setRecord('output', [notice]);
    turn.setField('output', [...(turn.field('output') ?? []), notice]);
  }
}

/** Why the server would not take these decisions on single calls, if it would not. */
export function faultOfReview(review: Review, pause: ToolPause | undefined): string | undefined {
  const waiting = pause?.calls.map(({ id }) => id);
  for (const [id, { verdict, amendedArguments }] of Object.entries(review.toolDecisions ?? {})) {
    if (!waiting) return 'This pause is not about tool calls. Leave out "toolDecisions".';
    if (!waiting.includes(id)) return `No tool call "${id}" is waiting. Decide on ${waiting.join(', ')}.`;
    if (verdict === 'APPROVED' && review.verdict === 'REJECTED')
      return `"${id}" is approved, but the whole is rejected. To mix verdicts, approve the whole.`;
    if (amendedArguments === undefined) continue;
    if (verdict === 'REJECTED') return `"${id}" is rejected, so its arguments cannot be amended. Approve it.`;
    if (!isMap(readValue(amendedArguments, { ignoreRest: true }).value))
      return `The amended arguments of "${id}" are no JSON object. Write them like {"city": "Vienna"}.`;
  }
  return undefined;
}
