import type { z } from 'zod';
import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import { fields, freeMap, list, text } from './fields';

export const workflowStep = fields({
  type: text.optional().meta({
    description:
      'What the step does. Botbench compiles botbench:dialogues; the server skips any other type that does not start with eddi://.',
    examples: [
      ...['parser', 'rules', 'property', 'httpcalls', 'output', 'templating'].map(
        (name) => `eddi://ai.labs.${name}`,
      ),
      DIALOGUES_STEP,
    ],
  }),
  config: freeMap
    .default(() => ({}))
    .describe('Settings of the step. "uri" names its file, such as "rules/main.json".'),
  extensions: freeMap
    .default(() => ({}))
    .describe('For the parser: the lists "normalizer", "dictionaries" and "corrections".'),
});

export const workflow = fields(
  {
    workflowSteps: list(workflowStep).describe('Each step runs once a turn, and sees only those before it.'),
  },
  ['workflowSteps'],
);

/** A parser step's settings on their own, for the route /parser. */
export const storedParser = fields({ config: freeMap.optional(), extensions: freeMap.optional() });

export type WorkflowStep = z.infer<typeof workflowStep>;
