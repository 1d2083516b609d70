// How much one turn may use when it runs on the author's machine.
import { z } from 'zod';
import { decimal } from '#shared/documents/fields';
import { formatCost } from './activity';

const limit = (meaning: string): z.ZodOptional<z.ZodType<number>> =>
  decimal.pipe(z.number().min(0)).optional().describe(`${meaning} 0 is no limit.`);

export const guardrailSettings = z.strictObject({
  requests: limit('Requests to models in one turn.'),
  tokens: limit('Tokens sent and received in one turn.'),
  toolCalls: limit('Tool calls in one turn.'),
  cost: limit('Dollars for tokens in one turn, at the prices of the tasks.'),
  seconds: limit('How long one turn may wait for models and services.'),
});

export type GuardrailSettings = z.infer<typeof guardrailSettings>;
export type Guardrails = Readonly<Required<GuardrailSettings>>;
export type Measure = keyof Guardrails;

export const USUAL_GUARDRAILS: Guardrails = {
  requests: 25,
  tokens: 250_000,
  toolCalls: 50,
  cost: 1,
  seconds: 300,
};

export interface ReachedLimit {
  readonly measure: Measure;
  /** As it is set. Going on allows as much again. */
  readonly limit: number;
  /** Of tool calls, with those that the model has just asked for. */
  readonly used: number;
}

const amount = (unit: string) => (value: number) =>
  `${Math.round(value).toLocaleString('en-US')} ${unit}${Math.round(value) === 1 ? '' : 's'}`;

export const MEASURES: Readonly<Record<Measure, { readonly flag: string; format(value: number): string }>> = {
  requests: { flag: '--max-requests', format: amount('model request') },
  tokens: { flag: '--max-tokens', format: amount('token') },
  toolCalls: { flag: '--max-tool-calls', format: amount('tool call') },
  cost: { flag: '--max-cost', format: formatCost },
  seconds: { flag: '--max-seconds', format: (value) => `${Number(value.toPrecision(3))} s` },
};

export function describeLimit({ measure, limit, used }: ReachedLimit): string {
  const { format } = MEASURES[measure];
  const soFar = used === limit ? '' : `, with ${format(used)}`;
  return `The turn has reached its limit of ${format(limit)}${soFar}.`;
}
