import type { ResponseValidation } from '#shared/documents/llm';
import { inside } from '#shared/problems/source';
import { TurnFailure } from '../turn/failure';
import type { Response } from './response';
import type { TaskRun } from './task';

interface Fault {
  readonly setting: Exclude<keyof ResponseValidation, 'enabled'>;
  readonly description: string;
  isIn(response: Response): boolean;
}

const REFUSAL = /^\s*(i cannot|as an ai|i'm not able to|i'm sorry, i can't)/i;
const APOLOGY = 'Sorry, I could not give a full answer. Please try again.';

const FAULTS: readonly Fault[] = [
  { setting: 'onEmpty', description: 'The reply is empty.', isIn: ({ text }) => text === '' },
  {
    setting: 'onTruncation',
    description: 'The reply ran out of tokens.',
    isIn: ({ finishReason }) => finishReason === 'LENGTH',
  },
  {
    setting: 'onContentFilter',
    description: 'The provider filtered the reply.',
    isIn: ({ finishReason }) => finishReason === 'CONTENT_FILTER',
  },
  {
    setting: 'onRefusal',
    description: 'The reply begins like a refusal.',
    isIn: ({ text }) => REFUSAL.test(text),
  },
];

/** The response, perhaps with an apology for its text. */
export function validated({ turn, task }: TaskRun, response: Response): Response {
  const settings = task.responseValidation;
  if (!settings?.enabled) return response;

  for (const { setting, description: fault, isIn } of FAULTS) {
    const written = settings[setting].toLowerCase();
    if (written === 'ignore' || !isIn(response)) continue;
    const action = written === 'fallback' || written === 'error' ? written : 'warn';
    const source = inside(task.source, 'responseValidation', setting);
    turn.note({ kind: 'llm-validation', source, fault, action });
    if (action === 'error')
      throw new TurnFailure(`${fault} To go on with an apology, set "${setting}" to "fallback".`, source);
    if (action === 'fallback') response = { ...response, text: APOLOGY };
  }
  return response;
}
