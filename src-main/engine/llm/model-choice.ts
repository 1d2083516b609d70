import type { ModelChoice } from '#shared/conversation/model';
import { PROVIDER_TYPES, PROVIDERS } from '#shared/documents/providers';
import { inside, type Source } from '#shared/problems/source';
import type { ValueMap } from '#shared/values/value';
import { resolveReferences } from '../http/references';
import { shownText } from '../http/secrets';
import { renderTemplate } from '../templates/render';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';

interface WrittenModel {
  readonly type?: string;
  readonly parameters?: Readonly<Record<string, string | null>>;
}

const NEVER_RENDERED = new Set(['apiKey', 'signingSecret', 'appPassword', 'botToken']);
const VAULT_MENTION = /\{vault:[^}]{0,1000}\}/g;
const NAMING = ['modelName', 'model', 'modelId', 'deploymentName'];

/** The model that a task, a cascade's step or a judge names. It has what it does not say from `inherited`. */
export function chooseModel(
  turn: Turn,
  { type, parameters: written = {} }: WrittenModel,
  source: Source,
  data: ValueMap,
  inherited?: ModelChoice,
): ModelChoice {
  const parameters = new Map(inherited?.parameters);
  for (const [name, text] of Object.entries(written)) {
    if (text === null) parameters.delete(name);
    else if (NEVER_RENDERED.has(name)) parameters.set(name, text);
    else parameters.set(name, render(turn, text, inside(source, 'parameters', name), data));
  }
  const provider = type && shownText(resolveReferences(turn, type, inside(source, 'type')));
  return { provider: provider ?? inherited?.provider ?? '', parameters };
}

function render(turn: Turn, text: string, source: Source, data: ValueMap): string {
  const result = renderTemplate(turn, text.replace(VAULT_MENTION, '{|$&|}'), source, data);
  if (result.ok) return result.text;
  turn.warn(source, `This is sent as it is written, because it failed as a template. ${result.error}`);
  return text;
}

export function requireProvider({ provider }: ModelChoice, source: Source): void {
  if (PROVIDERS.has(provider)) return;
  const fault = provider ? `The server knows no provider "${provider}".` : 'This task names no provider.';
  throw new TurnFailure(
    `${fault} Set "type" to one of ${PROVIDER_TYPES.join(', ')}.`,
    inside(source, 'type'),
  );
}

/** The name that the server reports, which its provider may not read. */
export function reportedName({ parameters }: ModelChoice): string | undefined {
  return NAMING.map((name) => parameters.get(name)).find(Boolean);
}

/** The same settings for a side job. The server always sets `modelName`, even for a provider that reads `model`. */
export function withModelName({ provider, parameters }: ModelChoice, name: string | undefined): ModelChoice {
  const changed = new Map(parameters);
  if (name) changed.set('modelName', name);
  changed.delete('responseFormat');
  return { provider, parameters: changed };
}
