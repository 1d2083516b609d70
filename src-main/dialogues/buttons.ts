// EDDI's clients send a pressed quick reply as its text, so a button's value is looked up in the next turn.
import { scratch, setScratch, type Placed } from './drafts';
import type { Plan } from './plan';
import { each, given, json, lookUp, when } from './qute';
import { repliesOf } from './replies';

const INPUT = "memory.current.input.or('')";

/** Sets `message`: the input, or the value of a button of the last reply that has the input as its text. */
export function messageText(plan: Plan): Placed[] {
  const values = new Map<string, string>();
  for (const { action, reply } of repliesOf(plan)) {
    for (const button of reply.buttons ?? []) {
      if (typeof button === 'string' || button.value === undefined) continue;
      const key = base64(`${action} ${button.text.trim().toLowerCase()}`);
      if (!values.has(key)) values.set(key, json([button.value]));
    }
  }
  if (values.size === 0) return [setScratch('message', `{${INPUT}}`, plan.root)];

  const key = "encoder:base64(str:concat(action, ' ', label))";
  const pressed = given(
    { label: `${INPUT}.trim.toLowerCase` },
    each('action', 'memory.last.actions.orEmpty', lookUp(values, key)),
  );
  const message = when(scratch('pressed'), `{json:deserialize(${scratch('pressed')}).get(0)}`, `{${INPUT}}`);
  return [setScratch('pressed', pressed, plan.root), setScratch('message', message, plan.root)];
}

export function base64(text: string): string {
  return Buffer.from(text).toString('base64');
}
