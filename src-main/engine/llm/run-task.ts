// The order in which the server goes through a task.
import { inside } from '#shared/problems/source';
import type { LazyMap } from '#shared/values/lazy-map';
import { runPreRequest } from '../http/instructions';
import { TurnFailure } from '../turn/failure';
import type { Resumption, Turn } from '../turn/turn';
import type { Respondent } from './call-model';
import { activeCascade, runCascade } from './cascade/cascade';
import { chooseModel, requireProvider } from './model-choice';
import { buildPrompt } from './prompt/build';
import { deliver } from './reply';
import { respond } from './respond';
import { updateSummary } from './summary';
import type { Task, TaskRun } from './task';
import { resumeLoop } from './tools/loop';
import { offerTools } from './tools/sources';
import { validated } from './validation';

export async function runTask(turn: Turn, task: Task, action: string, data: LazyMap): Promise<void> {
  const run = begin(turn, task, action, data, false);
  const prompt = await buildPrompt(run);
  if (!prompt) {
    const message = 'There is no message to send, so the model was not asked.';
    return turn.note({ kind: 'note', level: 'info', source: task.source, message });
  }
  const cascade = activeCascade(task);
  if (!cascade) requireProvider(run.model, task.source);
  runPreRequest(turn, task.preRequest, inside(task.source, 'preRequest'), data);

  const response = cascade
    ? await runCascade(run, cascade, prompt)
    : await respond(run, ownModel(run), prompt, await offerTools(run));
  deliver(run, validated(run, response));
  await updateSummary(run);
}

/** After a pause the server asks the task's own model, even in a cascade, and neither validates nor summarises. */
export async function resumeTask(
  turn: Turn,
  task: Task,
  resumption: Resumption,
  data: LazyMap,
): Promise<void> {
  const run = begin(turn, task, resumption.pause.action, data, true);
  deliver(run, await resumeLoop(run, ownModel(run), await offerTools(run), resumption));
}

function begin(turn: Turn, task: Task, action: string, data: LazyMap, isResumed: boolean): TaskRun {
  turn.note({ kind: 'llm-task', source: task.source, id: task.id, action, isResumed });
  if (!task.parameters)
    throw new TurnFailure('This task has no "parameters". Add them, with the name of a model.', task.source);
  return { turn, task, action, data, model: chooseModel(turn, task, task.source, data) };
}

function ownModel({ task, model }: TaskRun): Respondent {
  return { model, source: task.source, prices: task, isFinal: true };
}
