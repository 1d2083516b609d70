// Asks one model after another until a reply is good enough.
import type { TokenUsage } from '#shared/conversation/model';
import { isAgentMode } from '#shared/documents/llm';
import type { CascadeStep, ModelCascade } from '#shared/documents/llm-cascade';
import { inside } from '#shared/problems/source';
import type { LlmCascadeEvent } from '#shared/trace/llm';
import { TurnFailure } from '../../turn/failure';
import { costOf, NoReply, type Respondent } from '../call-model';
import { chooseModel, reportedName } from '../model-choice';
import type { TaskPrompt } from '../prompt/build';
import { respond } from '../respond';
import { addUsage, type Response } from '../response';
import type { Task, TaskRun } from '../task';
import { offerTools } from '../tools/sources';
import { evaluatorOf } from './evaluation';

type StepFacts = Pick<LlmCascadeEvent, 'kind' | 'source' | 'step' | 'model' | 'threshold'>;

interface Candidate {
  readonly facts: StepFacts;
  readonly response: Response;
  readonly confidence: number;
}

interface Totals {
  usage: TokenUsage | undefined;
  costUsd: number;
  toolCostUsd: number;
}

export function activeCascade(task: Task): ModelCascade | undefined {
  const cascade = task.modelCascade;
  if (!cascade?.enabled || cascade.steps.length === 0) return undefined;
  return isAgentMode(task) && !cascade.enableInAgentMode ? undefined : cascade;
}

export async function runCascade(run: TaskRun, cascade: ModelCascade, prompt: TaskPrompt): Promise<Response> {
  const { turn, task } = run;
  const evaluator = evaluatorOf(run, cascade, isAgentMode(task));
  const tools = isAgentMode(task) ? await offerTools(run) : [];
  const end = turn.world.waited() + (cascade.maxTotalDurationMs ?? Infinity);
  const totals: Totals = { usage: undefined, costUsd: 0, toolCostUsd: 0 };
  const failures: string[] = [];
  let best: Candidate | undefined;

  for (const [position, step] of cascade.steps.entries()) {
    const isLast = position === cascade.steps.length - 1;
    const now = turn.world.waited();
    const respondent: Respondent = {
      ...modelOfStep(run, cascade, step, position),
      deadline: Math.min(now + step.timeoutMs, end),
      isFinal: isLast && !evaluator.rewrites && !cascade.returnBestAcrossSteps,
    };
    const facts = factsOf(respondent, step, position);
    const ceiling = position > 0 && ceilingReached(cascade, now >= end, totals);
    if (ceiling) {
      turn.note({ ...facts, verdict: 'skipped', reason: `"${ceiling}" was reached.` });
      break;
    }

    try {
      const response = await respond(run, respondent, evaluator.prepare(prompt), tools);
      const { text, confidence, reason } = await evaluator.rate(response.text, respondent.deadline);
      totals.usage = addUsage(totals.usage, response.usage);
      totals.costUsd += costOf(response.usage, respondent.prices) ?? 0;
      totals.toolCostUsd += response.toolCostUsd ?? 0;

      const candidate = { facts, response: { ...response, text }, confidence };
      if (!best || confidence > best.confidence) best = candidate;
      const isAccepted = isLast || confidence >= (step.confidenceThreshold ?? 0);
      turn.note({ ...facts, verdict: isAccepted ? 'accepted' : 'escalated', confidence, reason });
      if (!isAccepted) continue;
      if (cascade.returnBestAcrossSteps && best.confidence > confidence) break;
      return responseOf(candidate, totals);
    } catch (error) {
      if (!(error instanceof NoReply)) throw error;
      turn.note({ ...facts, verdict: 'failed', reason: error.message });
      failures.push(`${facts.model}: ${error.message}`);
    }
  }

  if (!best)
    throw new TurnFailure(
      `No step of the cascade gave a reply. ${failures.join(' ')}`,
      inside(task.source, 'modelCascade'),
    );
  turn.note({
    ...best.facts,
    verdict: 'best',
    confidence: best.confidence,
    reason: 'No step scored higher.',
  });
  return responseOf(best, totals);
}

function modelOfStep(run: TaskRun, cascade: ModelCascade, step: CascadeStep, position: number): Respondent {
  const source = inside(run.task.source, 'modelCascade', 'steps', position);
  return {
    model: chooseModel(run.turn, step, source, run.data, run.model),
    source,
    prices: {
      inputPricePer1M: step.inputPricePer1M ?? cascade.inputPricePer1M,
      outputPricePer1M: step.outputPricePer1M ?? cascade.outputPricePer1M,
    },
  };
}

function factsOf(
  { model, source }: Respondent,
  { confidenceThreshold }: CascadeStep,
  step: number,
): StepFacts {
  const name = `${model.provider}/${reportedName(model) ?? model.provider}`;
  return { kind: 'llm-cascade', source, step, model: name, threshold: confidenceThreshold };
}

function ceilingReached(
  cascade: ModelCascade,
  isLate: boolean,
  totals: Totals,
): keyof ModelCascade | undefined {
  if (isLate) return 'maxTotalDurationMs';
  return totals.costUsd >= (cascade.maxCostPerRun ?? Infinity) ? 'maxCostPerRun' : undefined;
}

function responseOf({ facts: { model, step }, response, confidence }: Candidate, totals: Totals): Response {
  const { usage, costUsd, toolCostUsd } = totals;
  return { ...response, usage, toolCostUsd, cascade: { model, step, confidence, costUsd } };
}
