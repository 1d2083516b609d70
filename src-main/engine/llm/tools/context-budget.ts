import type { PromptMessage } from '#shared/conversation/prompt';
import { inside } from '#shared/problems/source';
import { ROUGH_TOKENIZER, tokenizerOf } from '../prompt/tokens';
import type { TaskRun } from '../task';

/** No character takes more tokens than its bytes in UTF-8. */
const MOST_TOKENS_PER_CHARACTER = 3;

/** Drops the oldest rounds of calls and results until the rest fit `maxToolContextTokens`. The newest stays. */
export async function withinToolContext(
  { turn, task, model }: TaskRun,
  messages: readonly PromptMessage[],
): Promise<readonly PromptMessage[]> {
  const budget = task.maxToolContextTokens;
  const starts = messages.flatMap((message, at) =>
    message.role === 'assistant' && message.toolCalls ? [at] : [],
  );
  const rounds = starts.map((start, at) =>
    messages
      .slice(start, starts[at + 1])
      .map(countedText)
      .join(' '),
  );
  if (budget <= 0 || rounds.length < 2) return messages;
  // This spares most loops the loading of a vocabulary.
  if (sum(rounds.map(({ length }) => length)) * MOST_TOKENS_PER_CHARACTER <= budget) return messages;

  const tokenizer = tokenizerOf(model) ?? ROUGH_TOKENIZER;
  const costs = await Promise.all(rounds.map((text) => tokenizer.ofText(text)));
  let dropped = 0;
  while (dropped < rounds.length - 1 && sum(costs.slice(dropped)) > budget) dropped++;
  if (dropped === 0) return messages;

  turn.warn(
    inside(task.source, 'maxToolContextTokens'),
    `Tool calls and results came to ${sum(costs)} tokens, so the model no longer sees ${dropped} of their ${rounds.length} rounds.`,
  );
  return [...messages.slice(0, starts[0]), ...messages.slice(starts[dropped])];
}

function countedText(message: PromptMessage): string {
  if (message.role === 'tool') return `${message.name} ${message.text}`;
  const calls = (message.role === 'assistant' && message.toolCalls) || [];
  return [message.text, ...calls.flatMap((call) => [call.name, call.arguments])].join(' ').trim();
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
