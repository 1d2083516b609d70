import type { ModelChoice } from '#shared/conversation/model';
import { readValue } from '#shared/values/read-json';
import { isMap, type Value } from '#shared/values/value';
import { TurnFailure } from '../turn/failure';
import { isOn, parameterSource, type TaskRun } from './task';

const JSON_WITH_TOOLS = ['openai', 'azure-openai', 'mistral'];
const JSON_WITHOUT_TOOLS = [...JSON_WITH_TOOLS, 'gemini', 'gemini-vertex'];

/** Whether the request itself demands JSON, beside the instruction in the system message. */
export function demandsJson(run: TaskRun, { provider }: ModelChoice, hasTools: boolean): boolean {
  const setting = run.task.jsonResponseFormat.trim();
  if (!isOn(run, 'convertToObject') || /^(off|false|no|disabled?)$/i.test(setting)) return false;
  if (/^(on|true|yes|enabled?)$/i.test(setting)) return true;
  return (hasTools ? JSON_WITH_TOOLS : JSON_WITHOUT_TOOLS).includes(provider);
}

/** The reply as templates get it. */
export function replyValue(run: TaskRun, text: string): Value {
  if (!isOn(run, 'convertToObject')) return text;
  const source = parameterSource(run, 'convertToObject');
  if (!/^\s*[{[]/.test(text)) {
    run.turn.warn(
      source,
      'The reply stays text, because it does not start with "{". A code fence counts too.',
    );
    return text;
  }
  const { value, fault } = readValue(text, { ignoreRest: true });
  if (isMap(value)) return value;
  throw new TurnFailure(
    fault
      ? `The model's reply is not valid JSON at character ${fault.offset + 1}. If it was cut short, raise "maxTokens".`
      : 'The model answered with a list, and the server takes only an object. Ask for one, such as {"items": […]}.',
    source,
  );
}
