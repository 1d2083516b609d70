// One tool call, from the model's wish to the text that it gets back.
import type { ToolCall } from '#shared/conversation/model';
import type { ToolDecision } from '#shared/conversation/tools';
import type { LlmToolResultEvent } from '#shared/trace/llm';
import { readValue } from '#shared/values/read-json';
import { isMap } from '#shared/values/value';
import { JavaFault } from '../../java/fault';
import { TurnFailure } from '../../turn/failure';
import type { TaskRun } from '../task';
import { cachedResult, cacheResult, isOverBudget, isRateLimited, priceOf } from './limits';
import { countUse } from './record';
import { shorten } from './shorten';
import type { Tool } from './tool';

type Result = Pick<LlmToolResultEvent, 'outcome' | 'text'> &
  Partial<Pick<LlmToolResultEvent, 'fullLength' | 'costUsd'>>;

const AFTER_REJECTION =
  'A reviewer said no. Do not repeat this call. Tell the user, and suggest another way.';

/** Runs a call, or gives the reviewer's rejection. Whatever goes wrong is a text for the model. */
export function answerCall(
  run: TaskRun,
  tool: Tool | undefined,
  call: ToolCall,
  decision?: ToolDecision,
): Promise<string> {
  return traced(run, tool, call, decision, async () => {
    if (decision?.verdict === 'REJECTED') {
      const { note = '' } = decision;
      const rejection = {
        status: 'REJECTED_BY_REVIEWER',
        tool: call.name,
        note,
        instruction: AFTER_REJECTION,
      };
      return { outcome: 'rejected', text: JSON.stringify(rejection) };
    }
    const amended = decision?.amendedArguments;
    const toolCall = { ...call, arguments: amended ?? call.arguments };
    const source = tool?.source ?? run.task.source;
    run.turn.atStop?.({ kind: 'tool', name: call.name, source, toolCall }, run.turn);

    const result = await execute(run, tool, toolCall);
    const text = await shorten(run, call.name, result.text);
    return {
      ...result,
      text:
        amended === undefined
          ? text
          : JSON.stringify({ status: 'EXECUTED', argsAmendedByReviewer: true, result: text }),
      fullLength: text === result.text ? undefined : result.text.length,
    };
  });
}

/** For a call that needs approval in a turn that may not pause again. */
export function denyCall(run: TaskRun, tool: Tool | undefined, call: ToolCall): Promise<string> {
  const denial = {
    status: 'DENIED',
    reason: 'This turn cannot ask for approval again. Do not repeat the call.',
  };
  return traced(run, tool, call, undefined, () => ({ outcome: 'denied', text: JSON.stringify(denial) }));
}

async function traced(
  { turn, task }: TaskRun,
  tool: Tool | undefined,
  call: ToolCall,
  decision: ToolDecision | undefined,
  work: () => Result | Promise<Result>,
): Promise<string> {
  const source = tool?.source ?? task.source;
  turn.note({ kind: 'llm-tool-call', source, call, toolKind: tool?.kind, decision });
  const result = await work();
  turn.note({ kind: 'llm-tool-result', source, callId: call.id, name: call.name, costUsd: 0, ...result });
  return result.text;
}

async function execute(run: TaskRun, tool: Tool | undefined, call: ToolCall): Promise<Result> {
  const refused = (outcome: Result['outcome'], reason: string): Result => ({
    outcome,
    text: `Error: ${reason}`,
  });
  if (isOverBudget(run)) return refused('over-budget', 'This conversation has spent its budget for tools.');
  if (!tool) return refused('unknown', `There is no tool named "${call.name}".`);
  if (isRateLimited(run, tool))
    return refused('rate-limited', `"${call.name}" was called too often. Wait a minute.`);

  const cached = cachedResult(run, tool, call);
  const costUsd = cached === undefined ? priceOf(run.task, tool) : 0;
  countUse(run.turn, tool.name, costUsd);
  if (cached !== undefined) return { outcome: 'cached', text: cached };

  try {
    const { value } = readValue(call.arguments, { ignoreRest: true });
    const text = await tool.run(isMap(value) ? value : new Map(), call);
    cacheResult(run, tool, call, text);
    return { outcome: 'ran', text, costUsd };
  } catch (error) {
    if (!(error instanceof TurnFailure || error instanceof JavaFault)) throw error;
    return { ...refused('failed', error.message), costUsd };
  }
}
