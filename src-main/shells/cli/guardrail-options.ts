import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  describeLimit,
  guardrailSettings,
  MEASURES,
  USUAL_GUARDRAILS,
  type GuardrailSettings,
  type Measure,
  type ReachedLimit,
} from '#shared/conversation/guardrails';

const MEANINGS: Readonly<Record<Measure, string>> = {
  requests: 'requests to models',
  tokens: 'tokens',
  toolCalls: 'tool calls',
  cost: 'dollars',
  seconds: 'seconds of waiting',
};
const ALL = guardrailSettings.keyof().options;

export function withGuardrailOptions(command: Command): Command {
  for (const measure of ALL) command.addOption(optionFor(measure));
  return command;
}

/** Those that were given. */
export function guardrailsIn(options: object): GuardrailSettings {
  const given = new Map<string, unknown>(Object.entries(options));
  const limits = ALL.map((measure) => [measure, given.get(optionFor(measure).attributeName())] as const);
  return Object.fromEntries(limits.filter(([, limit]) => limit !== undefined));
}

export function questionAt(reached: ReachedLimit): string {
  return `${describeLimit(reached)} Continue?`;
}

function optionFor(measure: Measure): Option {
  const help = `the most ${MEANINGS[measure]} in a turn; 0 is no limit (default: ${USUAL_GUARDRAILS[measure]})`;
  return new Option(`${MEASURES[measure].flag} <number>`, help).argParser((text) => {
    if (/^\d*\.?\d+$/.test(text)) return Number(text);
    throw new InvalidArgumentError('Use a number, or 0 for no limit.');
  });
}
