import { httpStep } from '../http/step';
import { llmStep } from '../llm/step';
import { mcpStep } from '../mcp/step';
import { outputStep } from '../output/step';
import { templatingStep } from '../output/templating-step';
import { parserStep } from '../parser/step';
import { propertyStep } from '../properties/step';
import { rulesStep } from '../rules/step';
import type { StepType } from './step-type';

export const STEP_TYPES: readonly StepType[] = [
  parserStep,
  rulesStep,
  propertyStep,
  httpStep,
  llmStep,
  outputStep,
  templatingStep,
  mcpStep,
];
