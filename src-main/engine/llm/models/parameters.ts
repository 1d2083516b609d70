// A model's parameters are texts. The server leaves out one that is empty, or a number that it cannot read.
import type { ModelChoice } from '#shared/conversation/model';
import { PROVIDERS } from '#shared/documents/providers';

type Parameters = ModelChoice['parameters'];

const WHOLE = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?[fd]?$/i;

export function textOf(parameters: Parameters, name: string): string | undefined {
  return parameters.get(name) || undefined;
}

/** Empty if the task names none. */
export function modelName({ provider, parameters }: ModelChoice): string {
  return parameters.get(PROVIDERS.get(provider)?.model ?? '') ?? '';
}

export function wholeOf(parameters: Parameters, name: string): number | undefined {
  const written = parameters.get(name)?.trim() ?? '';
  return WHOLE.test(written) && Math.abs(Number(written)) < 2 ** 31 ? Number(written) : undefined;
}

export function decimalOf(parameters: Parameters, name: string): number | undefined {
  const written = parameters.get(name)?.trim() ?? '';
  return DECIMAL.test(written) ? parseFloat(written) : undefined;
}
