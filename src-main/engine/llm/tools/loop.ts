// The model calls tools and reads their results until it answers.
import type { TokenUsage, ToolCall } from '#shared/conversation/model';
import type { PromptMessage } from '#shared/conversation/prompt';
import type { LoopProgress } from '#shared/conversation/tools';
import { LIMITS } from '#shared/limits';
import { inside } from '#shared/problems/source';
import type { Resumption } from '../../turn/turn';
import { callModel, type Respondent } from '../call-model';
import { demandsJson } from '../json';
import { callingMessage, resultMessage } from '../prompt/message';
import { addUsage, type Response } from '../response';
import { withRetries } from '../retry';
import { showsReply, type Task, type TaskRun } from '../task';
import { mayPause, needOfApproval, suspend } from './approvals';
import { withinToolContext } from './context-budget';
import { DISCOVER, discoveredIn, visibleTools } from './discovery';
import { answerCall, denyCall } from './execute';
import { totalCost } from './record';
import type { Tool } from './tool';

const STRICT_ROUNDS = 5;

interface Loop {
  readonly run: TaskRun;
  readonly respondent: Respondent;
  readonly tools: readonly Tool[];
  /** Ids that a reviewer has just approved. The server lets a later call with such an id through as well. */
  readonly approved: ReadonlySet<string>;
  /** What the turn's tools had cost before. */
  readonly costBefore: number;
}

export function startLoop(
  run: TaskRun,
  respondent: Respondent,
  tools: readonly Tool[],
  messages: readonly PromptMessage[],
): Promise<Response> {
  const loop = {
    run,
    respondent,
    tools,
    approved: new Set<string>(),
    costBefore: totalCost(run.turn.tools.uses),
  };
  return finish(loop, { messages, rounds: 0, discovered: [] });
}

export async function resumeLoop(
  run: TaskRun,
  respondent: Respondent,
  tools: readonly Tool[],
  { pause, review }: Resumption,
): Promise<Response> {
  const approved = new Set<string>();
  const loop = { run, respondent, tools, approved, costBefore: totalCost(run.turn.tools.uses) };
  const decisions = new Map(Object.entries(review.toolDecisions ?? {}));
  let progress: LoopProgress = pause;
  for (const { pattern, source, ...call } of pause.calls) {
    const decision = decisions.get(call.id) ?? { verdict: review.verdict, note: review.note };
    if (decision.verdict === 'APPROVED') approved.add(call.id);
    progress = withResult(progress, call, await answerCall(run, toolOf(loop, call), call, decision));
  }
  return finish(loop, progress);
}

/** A retry starts from `progress` again, so tools that are not cached run twice. */
async function finish(loop: Loop, progress: LoopProgress): Promise<Response> {
  const { run, respondent, costBefore } = loop;
  const answer = await withRetries(run, respondent, () => iterate(loop, progress));
  return { ...answer, hadTools: true, toolCostUsd: totalCost(run.turn.tools.uses) - costBefore };
}

async function iterate(loop: Loop, progress: LoopProgress): Promise<Pick<Response, 'text' | 'usage'>> {
  const { run, respondent } = loop;
  const limit = roundLimit(run.task);
  let usage: TokenUsage | undefined;

  while (progress.rounds < limit) {
    const messages = await withinToolContext(run, progress.messages);
    const reply = await callModel(run.turn, respondent, {
      purpose: 'reply',
      messages,
      tools: visibleTools(run.task, loop.tools, progress.discovered),
      wantsJson: demandsJson(run, respondent.model, true),
      isShown: showsReply(run, true),
    });
    usage = addUsage(usage, reply.usage);
    if (reply.toolCalls.length === 0) return { text: reply.text, usage };

    const { rounds, discovered } = progress;
    const asked = { messages: [...messages, callingMessage(reply)], rounds: rounds + 1, discovered };
    progress = await answerBatch(loop, asked, reply.toolCalls, reply.text);
  }

  const source = inside(run.task.source, 'maxToolIterations');
  run.turn.warn(source, `The model had not answered after ${limit} rounds, so a notice is the reply.`);
  return {
    text: `I stopped after ${limit} rounds of tool calls without finishing. What I did so far stands.`,
    usage,
  };
}

/** Calls that need no approval run first, before any pause. */
async function answerBatch(
  loop: Loop,
  progress: LoopProgress,
  calls: readonly ToolCall[],
  aside: string,
): Promise<LoopProgress> {
  const { run, tools, approved } = loop;
  const needs = calls.map((call) =>
    approved.has(call.id) ? undefined : needOfApproval(run, toolOf(loop, call), call),
  );
  const waiting = needs.filter((need) => need !== undefined);
  const pauses = waiting.length > 0 && mayPause(run);

  for (const call of pauses ? [] : waiting)
    progress = withResult(progress, call, await denyCall(run, toolOf(loop, call), call));
  for (const call of calls.filter((_, at) => !needs[at]))
    progress = withResult(progress, call, await answerCall(run, toolOf(loop, call), call));
  return pauses ? suspend(run, tools, waiting, progress, aside) : progress;
}

function toolOf({ tools }: Loop, call: ToolCall): Tool | undefined {
  return tools.find(({ name }) => name === call.name);
}

function withResult(
  { messages, rounds, discovered }: LoopProgress,
  call: ToolCall,
  text: string,
): LoopProgress {
  return {
    messages: [...messages, resultMessage(call, text)],
    rounds,
    discovered: call.name === DISCOVER ? [...discovered, ...discoveredIn(text)] : discovered,
  };
}

function roundLimit({ maxToolIterations, counterweight }: Task): number {
  const isStrict = counterweight?.enabled && counterweight.level.toLowerCase() === 'strict';
  return Math.min(maxToolIterations, isStrict ? STRICT_ROUNDS : LIMITS.attemptsPerCall);
}
