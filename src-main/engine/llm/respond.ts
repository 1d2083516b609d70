import type { ModelReply } from '#shared/conversation/model';
import type { PromptMessage } from '#shared/conversation/prompt';
import { callModel, NoReply, type Respondent } from './call-model';
import { demandsJson } from './json';
import { messagesBesideTools, messagesOf, type TaskPrompt } from './prompt/build';
import type { Response } from './response';
import { withRetries } from './retry';
import { parameterSource, showsReply, type TaskRun } from './task';
import { startLoop } from './tools/loop';
import type { Tool } from './tools/tool';

/** Gets one model's answer: in a loop if there are tools, else with a single question. */
export async function respond(
  run: TaskRun,
  respondent: Respondent,
  prompt: TaskPrompt,
  tools: readonly Tool[],
): Promise<Response> {
  if (tools.length > 0) return startLoop(run, respondent, tools, messagesBesideTools(run, prompt));
  const { text, finishReason, usage } = await askPlainly(run, respondent, messagesOf(prompt));
  return { text, finishReason, usage, hadTools: false };
}

async function askPlainly(
  run: TaskRun,
  respondent: Respondent,
  messages: readonly PromptMessage[],
): Promise<ModelReply> {
  const ask = (wantsJson: boolean): Promise<ModelReply> =>
    withRetries(run, respondent, () =>
      callModel(run.turn, respondent, {
        purpose: 'reply',
        messages,
        wantsJson,
        isShown: showsReply(run, false),
      }),
    );
  if (!demandsJson(run, respondent.model, false)) return ask(false);

  try {
    return await ask(true);
  } catch (error) {
    // A request that never left is not repeated, so that the author sees one request to mock or allow.
    const isHopeless = !(error instanceof NoReply) || ['setup', 'blocked'].includes(error.failure.cause);
    if (isHopeless || error.isLate) throw error;
    const source = parameterSource(run, 'convertToObject');
    run.turn.note({
      kind: 'llm-retry',
      source,
      attempt: 1,
      delayMs: 0,
      reason: error.message,
      dropsJson: true,
    });
    return ask(false);
  }
}
