// What a turn is given before its first step runs.
import { SECRET_MASK } from '#shared/conversation/actions';
import { contextValues, type Context } from '#shared/conversation/memory';
import { printValue } from '#shared/values/print';
import { TurnFailure } from './failure';
import type { Turn } from './turn';

export function takeInput(turn: Turn, input: string, context: Context): void {
  for (const [key, entry] of context) {
    if (!entry.type) {
      throw new TurnFailure(`The context entry "${key}" has no type. Send {"type": "string", "value": …}.`);
    }
  }
  for (const [key, entry] of context) turn.setContext(key, entry);

  const language = context.get('lang');
  if (language?.type === 'string' && language.value !== null && language.value !== '') {
    turn.setProperty('lang', { value: printValue(language.value), scope: 'longTerm' }, turn.tracer.source);
  }
  if (context.size > 0) turn.setField('context', contextValues(turn.context));

  // To the server, blank means nothing above U+0020.
  if (/[^\0- ]/.test(input)) {
    turn.setField('input', isSecretInput(context) ? SECRET_MASK : input);
    turn.setRecord('input:initial', input);
  }
}

export function takeRerun(turn: Turn, context: Context): void {
  turn.removeRecords((key) => key.startsWith('output') || key.startsWith('quickReplies'));
  turn.setField('output', []);
  turn.setField('quickReplies', []);
  takeInput(turn, '', context);
}

function isSecretInput(context: Context): boolean {
  return printValue(context.get('secretInput')?.value ?? null) === 'true';
}
