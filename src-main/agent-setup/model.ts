// The model that a brief asks for, in the parameters that its provider reads.
import { parseUrl } from '#main/network/hosts';
import { DEFAULT_PROVIDER, type AgentBrief } from '#shared/contract/agent-setup';
import { keyParameterOf, PROVIDER_TYPES, PROVIDERS, urlParameterOf } from '#shared/documents/providers';
import { Refusal } from '#shared/problems/refusal';
import type { PendingSecrets } from './pending-secrets';

export interface Model {
  readonly provider: string;
  readonly name: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly keyReference: string | undefined;
  /** The name of a secret that it needs, and that nobody gave. */
  readonly missingKey: string | undefined;
}

export function chooseModel(brief: AgentBrief, secrets: PendingSecrets): Model {
  const type = brief.provider?.trim().toLowerCase() || DEFAULT_PROVIDER;
  const provider = PROVIDERS.get(type);
  if (!provider)
    throw new Refusal('invalid', `There is no provider "${type}". Use one of ${PROVIDER_TYPES.join(', ')}.`);
  const name = brief.model?.trim() || provider.parameters[provider.model]?.example;
  if (!name) throw new Refusal('invalid', `${provider.title} has no usual model. Name the one to ask.`);
  const parameters: Record<string, string> = { [provider.model]: name };

  const [url, urlParameter] = [brief.baseUrl?.trim(), urlParameterOf(provider)];
  if (url && !urlParameter)
    throw new Refusal(
      'invalid',
      `${provider.title} takes no base URL. Leave it out, or use the provider openai.`,
    );
  if (url && urlParameter) parameters[urlParameter] = requireUrl(url, 'the model');

  const [key, keyParameter] = [brief.apiKey?.trim(), keyParameterOf(provider)];
  // A compatible server of one's own often has no key.
  if (!keyParameter || (!key && url && type === 'openai'))
    return { provider: type, name, parameters, keyReference: undefined, missingKey: undefined };
  const keyReference = (parameters[keyParameter] = secrets.refer('key', key));
  return {
    provider: type,
    name,
    parameters,
    keyReference,
    missingKey: key ? undefined : secrets.nameFor('key'),
  };
}

export function requireUrl(text: string, owner: string): string {
  const url = parseUrl(text);
  if (!url)
    throw new Refusal('invalid', `The address of ${owner} is no URL. Write it like https://example.com/v1.`);
  if (url.username || url.password)
    throw new Refusal('invalid', `The address of ${owner} holds a login, which no file should. Take it out.`);
  return text;
}
