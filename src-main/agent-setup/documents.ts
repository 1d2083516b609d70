// The documents of an agent that passes every message to a model.
import type { AgentBrief } from '#shared/contract/agent-setup';
import type { Model } from './model';

const ACTION = 'send_message';

/** The fields have the names that EDDI's own setup gives them, which front ends read. */
const FIELDS = {
  text: '- "htmlResponseText": your reply, as plain text or with simple inline HTML.',
  quickReplies: '- "quickReplies": a list of two to four short texts that the user might say next.',
  sentiment:
    '- "sentiment": an object about the user’s last message, with "score" (-1.0 to 1.0), "trend" (improved, worsened or unchanged), "emotions" (a list), "intent", "urgency" (low, medium or high), "confidence" (0.0 to 1.0) and "topicTags" (a list).',
};

export function repliesInJson({ quickReplies, sentiment }: AgentBrief): boolean {
  return Boolean(quickReplies) || Boolean(sentiment);
}

export function rulesDocument(): object {
  const conditions = [{ type: 'dynamicvaluematcher', configs: { valuePath: 'memory.current.input' } }];
  return { behaviorGroups: [{ behaviorRules: [{ name: 'Ask the model', actions: [ACTION], conditions }] }] };
}

export function llmDocument(brief: AgentBrief, model: Model, hasCalls: boolean): object {
  const { builtInTools = [], mcpServerUrls = [] } = brief;
  const parameters = { ...model.parameters, systemMessage: brief.systemPrompt.trim(), addToOutput: 'true' };
  const task = {
    id: 'reply',
    type: model.provider,
    actions: [ACTION],
    parameters,
    ...(builtInTools.length > 0 && { enableBuiltInTools: true, builtInToolsWhitelist: builtInTools }),
    // The cache would answer a second, equal order without sending it.
    ...((hasCalls || mcpServerUrls.length > 0) && { enableToolCaching: false }),
  };
  return { tasks: [repliesInJson(brief) ? { ...task, ...jsonSettings(brief, parameters) } : task] };
}

export function outputsDocument(greeting: string | undefined): object {
  const outputs = [{ valueAlternatives: [{ type: 'text', text: greeting }] }];
  return { outputSet: greeting ? [{ action: 'CONVERSATION_START', timesOccurred: 0, outputs }] : [] };
}

/** It answers for this agent alone, as far as the start of the prompt tells agents apart. */
export function mockModel(brief: AgentBrief, model: Model, file: string): object {
  const text = `This is a mock model. To hear the real one, store its key and take this entry out of ${file}.`;
  const reply = {
    htmlResponseText: text,
    ...(brief.quickReplies && { quickReplies: ['Tell me more', 'Thank you'] }),
    ...(brief.sentiment && { sentiment: { score: 0, trend: 'unchanged', urgency: 'low' } }),
  };
  const system = `${brief.systemPrompt.trim().split(/[{\\$\r\n]/)[0]}*`;
  return { model: model.name, system, say: repliesInJson(brief) ? JSON.stringify(reply) : text };
}

function jsonSettings(
  { quickReplies, sentiment }: AgentBrief,
  parameters: { systemMessage: string },
): object {
  const systemMessage = [
    parameters.systemMessage,
    '',
    'Answer with one JSON object, without a code fence. Its fields:',
    FIELDS.text,
    ...(quickReplies ? [FIELDS.quickReplies] : []),
    ...(sentiment ? [FIELDS.sentiment] : []),
  ].join('\n');
  const offers = {
    pathToTargetArray: 'aiOutput.quickReplies',
    iterationObjectName: 'offer',
    quickReplyValue: '{offer}',
    quickReplyExpressions: 'trigger(quick_reply)',
  };
  return {
    parameters: { ...parameters, systemMessage, addToOutput: 'false', convertToObject: 'true' },
    responseObjectName: 'aiOutput',
    postResponse: {
      outputBuildInstructions: [{ outputType: 'text', outputValue: '{aiOutput.htmlResponseText}' }],
      ...(quickReplies && { qrBuildInstructions: [offers] }),
    },
  };
}
