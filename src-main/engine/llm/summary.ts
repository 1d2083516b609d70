// The running summary that stands in for a conversation's older turns.
import type { ModelChoice } from '#shared/conversation/model';
import { turnsOf } from '#shared/conversation/memory';
import type { PromptMessage } from '#shared/conversation/prompt';
import type { ConversationSummary } from '#shared/documents/llm';
import { inside, type Source } from '#shared/problems/source';
import { printValue } from '#shared/values/print';
import { positiveOr } from '../http/request';
import type { Turn } from '../turn/turn';
import { askAside } from './call-model';
import { reportedName, withModelName } from './model-choice';
import { messagesOfTurn } from './prompt/history';
import { message } from './prompt/message';
import type { TaskRun } from './task';

const TEXT = 'conversation:running_summary';
const TURNS = 'conversation:summary_through_step';

/** What only the task's own provider may get. */
const PROVIDER_BOUND =
  /^(apiKey|accessToken|authToken|nonAzureApiKey|signingSecret|appPassword|botToken|baseUrl|endpoint|deploymentName|compartmentId|configProfile|projectId|region|location)$/i;

export interface Summary {
  readonly text: string;
  /** How many turns it covers, from the opening on. */
  readonly turns: number;
}

export function summaryOf({ turn, task }: TaskRun): Summary | undefined {
  if (!task.conversationSummary?.enabled) return undefined;
  const text = turn.property(TEXT)?.value;
  const turns = turn.property(TURNS)?.value;
  return typeof text === 'string' ? { text, turns: typeof turns === 'number' ? turns : 0 } : undefined;
}

/** What was said in the turns `from` up to, not including, `to`. People count them from 1. */
export function transcript(turn: Turn, from: number, to: number): string {
  return turnsOf(turn.history)
    .slice(from, to)
    .flatMap((past, at) =>
      messagesOfTurn(past, from + at)
        .filter(({ text }) => text !== '')
        .map(({ role, text }) => `Turn ${from + at + 1}, ${role}: ${text}`),
    )
    .join('\n');
}

export async function updateSummary(run: TaskRun): Promise<void> {
  const { turn, task } = run;
  const settings = task.conversationSummary;
  if (!settings?.enabled) return;
  const earlier = summaryOf(run);
  const turns = (turn.history?.length ?? 0) + 1 - positiveOr(settings.recentWindowSteps, 5);
  if (turns <= (earlier?.turns ?? 0)) return;

  const fresh = transcript(turn, earlier?.turns ?? 0, turns);
  const content = earlier?.text ? `## Summary so far\n${earlier.text}\n\n## Later turns\n${fresh}` : fresh;
  if (content === '') return;

  const source = inside(task.source, 'conversationSummary');
  const respondent = { model: summariser(run.model, settings), source };
  const text = await askAside(turn, respondent, 'summary', instruction(turn, settings, source), content);
  if (text === '') return;
  turn.note({ kind: 'llm-summary', source, turns, text });
  turn.setProperty(TEXT, { value: text, scope: 'conversation' }, source);
  turn.setProperty(TURNS, { value: turns, scope: 'conversation' }, source);
}

function summariser(own: ModelChoice, { llmProvider, llmModel }: ConversationSummary): ModelChoice {
  const provider = llmProvider || own.provider;
  const isOwn = provider.trim().toLowerCase() === own.provider.trim().toLowerCase();
  const parameters = new Map([...own.parameters].filter(([name]) => isOwn || !PROVIDER_BOUND.test(name)));
  return withModelName({ provider, parameters }, llmModel || reportedName(own));
}

function instruction(turn: Turn, settings: ConversationSummary, source: Source): PromptMessage {
  const { summarizationPrompt, maxSummaryTokens, excludePropertiesFromSummary } = settings;
  if (summarizationPrompt !== undefined)
    return message('system', summarizationPrompt, {
      kind: 'written',
      source: inside(source, 'summarizationPrompt'),
    });

  const known = [...(excludePropertiesFromSummary ? turn.properties : [])]
    .filter(([name]) => !name.startsWith('conversation:'))
    .map(([name, { value }]) => `\n${name} = ${printValue(value)}`);
  const text =
    `Condense this conversation into short bullet points, in under ${maxSummaryTokens < 100 ? 800 : maxSummaryTokens} tokens. ` +
    'Keep what the user wants, what was tried and decided and why, corrections, promises, and the tone.' +
    (known.length > 0 ? `\n\nThese facts are stored elsewhere, so leave them out:${known.join('')}` : '');
  return message('system', text, { kind: 'added', source });
}
