// A step's `config` and `extensions` are free maps. These schemas say which of their keys the server reads.
import type { z } from 'zod';
import { findStepType } from '#main/engine/compile/bot';
import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import { anything, fields } from '#shared/documents/fields';
import { EXTENSION_LISTS, parserConfig, parserExtensions } from '#shared/documents/parser-step';
import { propertySetter } from '#shared/documents/properties';

const uri = anything;

function step(config: z.ZodType, extensions: z.ZodType = fields({})): z.ZodType {
  return fields({ type: anything, config, extensions });
}

const STEPS = new Map([
  ['parser', step(parserConfig, parserExtensions)],
  ['rules', step(fields({ uri, appendActions: anything, expressionsAsActions: anything }))],
  ['properties', step(fields({ uri, ...propertySetter.out.shape }))],
  ['http', step(fields({ uri }))],
  ['output', step(fields({ uri }))],
  ['templating', step(fields({}))],
]);

const DIALOGUES = step(fields({ uri }));

const EXTENSIONS = new Map(
  Object.values(EXTENSION_LISTS).flatMap(({ prefix, types }) =>
    Object.entries<{ config: z.ZodType }>(types).map(
      ([name, { config }]) => [prefix + name, fields({ type: anything, config })] as const,
    ),
  ),
);

export function stepSchema(type: string): z.ZodType | undefined {
  if (type === DIALOGUES_STEP) return DIALOGUES;
  return STEPS.get(findStepType(type)?.name ?? '');
}

export function extensionSchema(type: string): z.ZodType | undefined {
  return EXTENSIONS.get(type);
}
