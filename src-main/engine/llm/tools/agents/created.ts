// An agent that a model makes: a system message and a model. It lives in the conversation, and no file is written.
import { recordOf, turnsOf, type CreatedAgent } from '#shared/conversation/memory';
import type { ModelChoice } from '#shared/conversation/model';
import { textsOf } from '#shared/conversation/said';
import type { DynamicAgents } from '#shared/documents/group';
import { PROVIDERS } from '#shared/documents/providers';
import type { Source } from '#shared/problems/source';
import { toMap } from '#shared/values/value';
import type { Step } from '../../../compile/bot';
import { advance } from '../../../turn/advance';
import { TurnFailure } from '../../../turn/failure';
import type { Turn } from '../../../turn/turn';
import { callModel } from '../../call-model';
import { modelName } from '../../models/parameters';
import { message } from '../../prompt/message';
import type { TaskRun } from '../../task';
import type { Colleague } from './colleague';

type Choice = Pick<CreatedAgent, 'provider' | 'model'>;

/** What the model asked for, filled in from its own task. Fails if the policy rules it out. */
export function chooseFor({ model: own }: TaskRun, policy: DynamicAgents, wanted: Partial<Choice>): Choice {
  const provider = wanted.provider?.trim() || (policy.inheritParentModel ? own.provider : '');
  const inherits = policy.inheritParentModel && provider === own.provider;
  const model = wanted.model?.trim() || (inherits ? modelName(own) : '');
  const { allowedProviders, allowedModels = {} } = policy;
  const providers = allowedProviders.length > 0 ? allowedProviders : [...PROVIDERS.keys()];
  const [, models = []] = Object.entries(allowedModels).find(([name]) => isAmong(provider, [name])) ?? [];

  if (!isAmong(provider, providers))
    throw new TurnFailure(`The provider must be one of: ${providers.join(', ')}.`);
  if (models.length > 0 && !isAmong(model, models))
    throw new TurnFailure(`The model must be one of: ${models.join(', ')}.`);
  return { provider: provider.toLowerCase(), model };
}

export function asColleague(run: TaskRun, created: CreatedAgent): Colleague {
  const { turn, task } = run;
  const { agentId } = created;
  const steps = turn.bot.steps
    .filter(({ type }) => type.name === 'llm')
    .slice(0, 1)
    .map((step): Step => ({
      ...step,
      run: (inner) => answer(inner, created, modelOf(run, created), task.source),
    }));
  const agent = { workflows: [], capabilities: [], enableMemoryTools: false };
  return { agentId, agentVersion: 1, name: agentId, bot: { ...turn.bot, agent, steps }, advance };
}

/** A key must not leave its address, so it goes along only with that, and only to the same provider. */
function modelOf({ model: own }: TaskRun, { provider, model }: CreatedAgent): ModelChoice {
  const shared = [...own.parameters].filter(([name]) => name === 'apiKey' || name === 'baseUrl');
  const parameters = new Map(provider === own.provider ? shared : []);
  return { provider, parameters: parameters.set(PROVIDERS.get(provider)?.model ?? 'modelName', model) };
}

async function answer(
  turn: Turn,
  { systemPrompt }: CreatedAgent,
  model: ModelChoice,
  source: Source,
): Promise<void> {
  if (!turn.history) return;
  const said = [...turnsOf(turn.history), turn.current].flatMap((each, position) => {
    const origin = { kind: 'history', turn: position } as const;
    const input = recordOf(each, 'input:initial') ?? '';
    return [message('user', input, origin), message('assistant', textsOf(each.fields.output ?? []), origin)];
  });
  const messages = [
    message('system', systemPrompt, { kind: 'model' }),
    ...said.filter(({ text }) => text !== ''),
  ];
  const { text } = await callModel(turn, { model, source }, { purpose: 'reply', messages });
  turn.setField('output', [toMap({ type: 'text', text, delay: 0 })]);
}

function isAmong(name: string, names: readonly string[]): boolean {
  return names.some((each) => each.toLowerCase() === name.toLowerCase());
}
