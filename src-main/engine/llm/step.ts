import { ANY_ACTION } from '#shared/conversation/actions';
import { inside, sourceKey } from '#shared/problems/source';
import type { LazyMap } from '#shared/values/lazy-map';
import type { DocumentCompiler, StepType } from '../compile/step-type';
import { TurnFailure } from '../turn/failure';
import { templateData } from '../turn/template-data';
import type { Resumption, Turn } from '../turn/turn';
import { refuseBadNumbers } from './refusals';
import { say } from './reply';
import { resumeTask, runTask } from './run-task';
import type { Task } from './task';
import { Suspension } from './tools/approvals';

const documents: DocumentCompiler<'llm', readonly Task[]> = {
  kind: 'llm',
  compile(content, file, refuse) {
    const tasks = content.tasks.map((task, at) => ({ ...task, source: inside(file, 'tasks', at) }));
    for (const task of tasks) refuseBadNumbers(task, refuse);
    return tasks;
  },
};

export const llmStep: StepType = {
  name: 'llm',
  ids: ['ai.labs.llm'],
  documents,
  compile(step, source, compilation) {
    const tasks = compilation.load(documents, step.config.uri, inside(source, 'config', 'uri'));
    if (!tasks) return undefined;
    return (turn) =>
      runTasks(turn, tasks).catch((error: unknown) => {
        if (!(error instanceof Suspension)) throw error;
      });
  },
};

async function runTasks(turn: Turn, tasks: readonly Task[]): Promise<void> {
  const { actions, resumption } = turn;
  if (actions.length === 0 && !resumption) return;
  const data = templateData(turn);
  const from = resumption ? await resume(turn, tasks, resumption, data) : 0;

  for (const task of tasks.slice(from)) {
    const wanted = task.actions;
    if (!wanted) {
      const message = 'This task has no "actions", which fails every turn. List the actions that it runs on.';
      throw new TurnFailure(message, task.source);
    }
    const action = actions.find((each) => wanted.includes(each) || wanted.includes(ANY_ACTION));
    if (action !== undefined) await runTask(turn, task, action, data);
  }
}

/** Finishes the task that paused, and gives the position of the next. */
async function resume(
  turn: Turn,
  tasks: readonly Task[],
  resumption: Resumption,
  data: LazyMap,
): Promise<number> {
  const { pause } = resumption;
  turn.resumption = undefined;
  const task = tasks.find(
    ({ id, source }) => id === pause.taskId && sourceKey(source) === sourceKey(pause.task),
  );
  if (task) {
    await resumeTask(turn, task, resumption, data);
  } else {
    const notice = 'The bot was changed while it waited for approval, so the waiting calls did not run.';
    say(turn, notice, 'drift', turn.tracer.source, pause.action);
  }
  return Number(pause.task.path.at(-1)) + 1;
}
