// One entry of `mcpCalls`, from its arguments to what it leaves in memory.
import type { McpCall } from '#shared/documents/mcp';
import { LIMITS } from '#shared/limits';
import { inside, type Source } from '#shared/problems/source';
import type { LazyMap } from '#shared/values/lazy-map';
import { readValue } from '#shared/values/read-json';
import { toMap, type Value, type ValueMap } from '#shared/values/value';
import { followEdits } from '../http/call';
import { runPostResponse, runPreRequest } from '../http/instructions';
import { refreshRoot, renderOrFail } from '../http/render';
import { delayAfter, PASSING_FAULT } from '../llm/retry';
import { fitsPattern } from '../llm/tools/approvals';
import type { Turn } from '../turn/turn';
import { callTool, isStopped } from './client';
import type { McpTool } from './protocol';
import { McpFailure, type McpServer } from './session';

export interface DueCall extends McpCall {
  readonly source: Source;
  readonly action: string;
}

const ERROR_LENGTH = 500;

/** Gives the data for the step's next call. */
export async function runMcpCall(
  turn: Turn,
  server: McpServer,
  tools: readonly McpTool[],
  call: DueCall,
  shared: LazyMap,
): Promise<LazyMap> {
  const { source, action, toolName = '', name = toolName } = call;
  turn.note({ kind: 'http-call', source, name, action });
  if (turn.atStop?.({ kind: 'call', name, source }, turn)) followEdits(turn, shared);
  const data = runPreRequest(turn, call.preRequest, inside(source, 'preRequest'), shared);

  const tool = tools.find((each) => each.name === toolName);
  if (!tool) {
    const choices = tools.map((each) => each.name).join(', ') || 'none';
    turn.warn(inside(source, 'toolName'), `Skipped: "${toolName}" is no usable tool. Those are: ${choices}.`);
    return data;
  }

  const saveAs = call.responseObjectName?.trim() ? call.responseObjectName : `${name}Response`;
  const save = (key: string, value: Value): void => {
    turn.setRecord(`mcpCalls:${key}`, value);
    turn.setField('mcpCalls', new Map(turn.current.fields.mcpCalls).set(key, value));
    turn.note({ kind: 'http-saved', source, name: key, value, field: 'mcpCalls' });
    refreshRoot(turn, data, 'memory');
  };
  const finish = (status: number): void =>
    runPostResponse(turn, call.postResponse, inside(source, 'postResponse'), data, status);

  const input = argumentsOf(turn, call, data);
  if (needsApproval(turn, toolName)) {
    turn.warn(source, `Denied: ${toolName} needs approval, and only a model’s call can wait for that.`);
    save(`${saveAs}Error`, `DENIED: ${toolName} needs a reviewer’s approval.`);
    return data;
  }

  try {
    const text = await withRetries(turn, call, () => callTool(turn, server, tool, input, source));
    const { value = text } = readValue(text);
    if (call.saveResponse) {
      data.set(saveAs, value);
      save(saveAs, value);
    }
    finish(200);
  } catch (error) {
    if (!(error instanceof McpFailure) || isStopped(error)) throw error;
    save(`${saveAs}Error`, error.message.slice(0, ERROR_LENGTH));
    finish(500);
    if (!call.continueOnError) throw error;
    turn.warn(source, `The turn goes on without this result. ${error.message}`);
  }
  return data;
}

function argumentsOf(turn: Turn, { toolArguments, source }: DueCall, data: ValueMap): ValueMap {
  return new Map(
    [...toMap(toolArguments)].map(([name, value]) => [
      name,
      typeof value === 'string'
        ? renderOrFail(turn, value, inside(source, 'toolArguments', name), data)
        : value,
    ]),
  );
}

function needsApproval({ bot }: Turn, name: string): boolean {
  const { requireApproval = [], exempt = [] } = bot.agent.hitlConfig?.toolApprovals ?? {};
  const covers = (pattern: string): boolean =>
    fitsPattern(pattern, name) || fitsPattern(pattern, `mcp:${name}`);
  return requireApproval.some(covers) && !exempt.some(covers);
}

/** Without `retry`, a call is made once. */
async function withRetries(turn: Turn, call: DueCall, work: () => Promise<string>): Promise<string> {
  const { retry } = call;
  if (!retry) return work();
  const source = inside(call.source, 'retry');
  const attempts = Math.min(retry.maxAttempts, LIMITS.attemptsPerCall);
  if (attempts < 1) throw new McpFailure('"maxAttempts" counts the first attempt: write 1 or more.', source);

  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof McpFailure) || attempt === attempts || !mayPass(error)) throw error;
      const delayMs = Math.max(delayAfter(attempt, retry), 0);
      turn.note({
        kind: 'note',
        level: 'info',
        source,
        message: `Trying again in ${delayMs} ms. ${error.message}`,
      });
      await turn.world.sleep(delayMs);
    }
  }
}

function mayPass({ silence, message }: McpFailure): boolean {
  return silence ? silence === 'timeout' || silence === 'unreachable' : PASSING_FAULT.test(message);
}
