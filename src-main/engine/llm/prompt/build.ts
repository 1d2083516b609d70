import type { PromptMessage, PromptPart } from '#shared/conversation/prompt';
import { inside } from '#shared/problems/source';
import { summaryOf } from '../summary';
import type { TaskRun } from '../task';
import { historyMessages, turnLimit } from './history';
import { added, systemMessage } from './message';
import { systemParts } from './system';

export interface TaskPrompt {
  readonly system: readonly PromptPart[];
  /** Ends the system message. */
  readonly summary: PromptPart | undefined;
  readonly history: readonly PromptMessage[];
}

/** Undefined if there is no message at all. */
export async function buildPrompt(run: TaskRun): Promise<TaskPrompt | undefined> {
  const limit = turnLimit(run);
  const system = await systemParts(run);
  const summary = summaryOf(run);
  const gap = system.some(({ text }) => text !== '') ? '\n\n' : '';
  const prompt = {
    system,
    summary:
      summary &&
      added(
        `${gap}## Summary of turns 1 to ${summary.turns}\n${summary.text}`,
        inside(run.task.source, 'conversationSummary'),
      ),
    history: await historyMessages(run, limit, summary?.turns ?? 0),
  };
  return messagesOf(prompt).length > 0 ? prompt : undefined;
}

export function messagesOf({ system, summary, history }: TaskPrompt): PromptMessage[] {
  return [...systemMessage(summary ? [...system, summary] : system), ...history];
}

/** The server's tool loop drops every system message and writes the first anew, which loses the summary. */
export function messagesBesideTools({ turn, task }: TaskRun, prompt: TaskPrompt): PromptMessage[] {
  if (prompt.summary) {
    const remedy = 'Offer no tools, or whitelist "conversationRecall" so that the model can look them up.';
    turn.warn(
      inside(task.source, 'conversationSummary'),
      `With tools on offer, the server sends neither the summary nor the turns that it covers. ${remedy}`,
    );
  }
  return [...systemMessage(prompt.system), ...prompt.history.filter(({ role }) => role !== 'system')];
}
