// Settings of one task that make it fail, or that do something else than they seem to.
import { BUILT_IN_GROUPS, isBuiltInGroup } from '#shared/documents/built-in-tools';
import { PROVIDERS } from '#shared/documents/providers';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { keyOf, removal } from '../fixes';
import { nearMiss } from '../near-miss';
import { changeTo, warning } from '../warning';
import { headOf, isComputed, setting, type PlacedTask } from './tasks';

/** Errs on the side of silence: any name that starts like one of OpenAI's counts as known to its tokenizer. */
const OPENAI_NAME = /^(o|gpt-[345]|text-|code-|davinci|curie|babbage|ada)/;

export function settingFindings(placed: PlacedTask): Finding[] {
  return [missingFields, history, builtIns, idleSettings, cascade, inheritedKeys].flatMap((find) =>
    find(placed),
  );
}

function missingFields(placed: PlacedTask): Finding[] {
  const { task, source } = placed;
  const faults = [
    !task.actions &&
      'Without "actions" the server fails every turn that has an action. List the actions on which this task runs.',
    !task.type && 'Without "type" the server fails the turn. Name a provider, such as "openai".',
    !task.parameters && 'Without "parameters" the server fails the turn. Add them, with at least the model.',
  ];
  const findings = faults.flatMap((message) =>
    message ? warning('llm-missing-field', headOf(placed), message) : [],
  );
  if (task.retry.maxAttempts > 0) return findings;
  const message =
    'The first attempt counts too, so the server fails the turn without asking the model. Write 1 for no retry.';
  const place = inside(source, 'retry', 'maxAttempts');
  return [
    ...findings,
    warning('llm-no-attempt', place, message, {
      title: 'Write 1',
      edits: [{ kind: 'set', source: place, value: 1 }],
    }),
  ];
}

function history({ task, source }: PlacedTask): Finding[] {
  const findings: Finding[] = [];
  const parameters = inside(source, 'parameters');
  const { logSizeLimit, prompt, includeFirstAgentMessage: first, modelName } = task.parameters ?? {};
  const countsTokens = task.maxContextTokens > 0;
  if (!countsTokens && !prompt && Number(logSizeLimit || task.conversationHistoryLimit) === 0) {
    const place = logSizeLimit
      ? inside(parameters, 'logSizeLimit')
      : inside(source, 'conversationHistoryLimit');
    const message =
      'With 0 turns the model does not even get the user’s input. Write 1 for the current turn alone, or add a "prompt".';
    findings.push(warning('llm-no-history', place, message));
  }
  if (first?.toLowerCase() === 'false') {
    const message =
      'The server drops the first message of the window whoever wrote it, which may be the user’s question. Remove this parameter.';
    findings.push(
      warning(
        'llm-first-message-dropped',
        keyOf(parameters, 'includeFirstAgentMessage'),
        message,
        removal(parameters, 'includeFirstAgentMessage'),
      ),
    );
  }
  if (
    countsTokens &&
    task.type === 'openai' &&
    modelName &&
    !isComputed(modelName) &&
    !OPENAI_NAME.test(modelName)
  ) {
    const message = `The server counts tokens with OpenAI’s tokenizer, which does not know "${modelName}", and fails the turn. Use "conversationHistoryLimit" instead.`;
    findings.push(
      warning(
        'llm-unknown-tokenizer',
        keyOf(source, 'maxContextTokens'),
        message,
        removal(source, 'maxContextTokens'),
      ),
    );
  }
  return findings;
}

function builtIns({
  task: { enableBuiltInTools, builtInToolsWhitelist: names },
  source,
}: PlacedTask): Finding[] {
  if (names.length === 0) {
    const message =
      'Without a whitelist the model gets every built-in tool, also those that fetch any web page. List the groups that it needs in "builtInToolsWhitelist".';
    return enableBuiltInTools
      ? [warning('llm-all-built-ins', keyOf(source, 'enableBuiltInTools'), message)]
      : [];
  }
  const unknown = names.flatMap((name, at) => {
    if (isBuiltInGroup(name)) return [];
    const place = inside(source, 'builtInToolsWhitelist', at);
    const groups = [...BUILT_IN_GROUPS.keys()];
    const meant =
      groups.find((group) => BUILT_IN_GROUPS.get(group)?.tools.includes(name)) ?? nearMiss(name, groups);
    const message = `The whitelist takes names of groups, so "${name}" selects nothing. ${meant ? `Write "${meant}".` : `Use one of ${groups.join(', ')}.`}`;
    return warning('llm-unknown-tool-group', place, message, meant !== undefined && changeTo(place, meant));
  });
  if (enableBuiltInTools) return unknown;
  const message =
    'The model gets none of these tools, because "enableBuiltInTools" is off. Set it to true, or remove the list.';
  return [
    ...unknown,
    warning(
      'llm-built-ins-off',
      keyOf(source, 'builtInToolsWhitelist'),
      message,
      setting(source, 'enableBuiltInTools', true),
    ),
  ];
}

function idleSettings({ task, source }: PlacedTask): Finding[] {
  const findings: Finding[] = [];
  const opensCascade = task.modelCascade?.enabled && !task.enableBuiltInTools;
  if (task.tools.length > 0 && !opensCascade) {
    const message =
      '"tools" selects nothing: the model gets every named HTTP call. Remove it, and narrow the offer with "enableHttpCallTools" or "builtInToolsWhitelist".';
    findings.push(warning('llm-tools-no-filter', keyOf(source, 'tools'), message));
  }
  if (task.maxBudgetPerConversation !== undefined && !task.enforceBudget) {
    const message =
      'The server refuses no call for this budget unless "enforceBudget" is true. Set it, or remove the budget.';
    findings.push(
      warning(
        'llm-budget-not-enforced',
        keyOf(source, 'maxBudgetPerConversation'),
        message,
        setting(source, 'enforceBudget', true),
      ),
    );
  }
  if (task.toolApprovals?.exempt.length) {
    const message =
      'A task can only add approvals, so the server ignores this list. Move it to "hitlConfig.toolApprovals" of the agent.';
    findings.push(warning('llm-task-exempt', keyOf(inside(source, 'toolApprovals'), 'exempt'), message));
  }
  if (task.knowledgeBases.length > 0 || task.enableWorkflowRag) {
    const message =
      'This needs a rag step, which EDDI 6.3.0 cannot deploy, so nothing is found. Put the documents into knowledge/, and search them with an MCP call or "httpCallRag".';
    findings.push(
      warning(
        'llm-knowledge-base',
        keyOf(source, task.knowledgeBases.length > 0 ? 'knowledgeBases' : 'enableWorkflowRag'),
        message,
      ),
    );
  }
  return findings;
}

function cascade({ task: { modelCascade }, source }: PlacedTask): Finding[] {
  // Without scores, a cascade is a list of stand-ins for a model that fails.
  if (!modelCascade?.enabled || modelCascade.evaluationStrategy === 'none') return [];
  const at = modelCascade.steps
    .slice(0, -1)
    .findIndex(({ confidenceThreshold }) => confidenceThreshold === undefined);
  if (at < 0) return [];
  const message = `Step ${at + 1} has no "confidenceThreshold", so any reply of it is accepted and later steps run only if it fails. Add one, or set "evaluationStrategy" to "none".`;
  return [warning('llm-cascade-stops-early', keyOf(inside(source, 'modelCascade'), 'steps'), message)];
}

function inheritedKeys({ task: { type, parameters, modelCascade }, source }: PlacedTask): Finding[] {
  const steps = modelCascade?.enabled && parameters?.apiKey ? modelCascade.steps : [];
  return steps.flatMap((step, at) => {
    const other = step.type === type ? undefined : PROVIDERS.get(step.type ?? '');
    if (!other?.parameters.apiKey || step.parameters.apiKey != null) return [];
    const message = `This step inherits the task’s key, so the server sends the key for ${type} to ${step.type}. Give the step an "apiKey" of its own.`;
    return warning('llm-key-inherited', inside(source, 'modelCascade', 'steps', at, 'type'), message);
  });
}
