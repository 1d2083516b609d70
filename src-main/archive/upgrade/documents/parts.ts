// The parts of documents that several stages visit, under their names in EDDI 6.
import { objectsAt, textAt, type Draft, type Fields } from '../draft';

export const STEP_PREFIX = 'eddi://ai.labs.';

/** `parser`, `behavior`, `output`… */
export function typeOf(step: Fields): string {
  return textAt(step, 'type').replace(STEP_PREFIX, '');
}

export function stepsOf({ root }: Draft): Fields[] {
  return objectsAt(root, 'workflowSteps');
}

export function rulesOf({ root }: Draft): Fields[] {
  return objectsAt(root, 'behaviorGroups', 'behaviorRules');
}

/** The entries of a property file, or those written into a workflow. */
export function settersOf({ root }: Draft): Fields[] {
  return [...objectsAt(root, 'setOnActions'), ...objectsAt(root, 'workflowSteps', 'config', 'setOnActions')];
}

/** HTTP calls, and an LLM's tasks, which have the same instructions. */
export function callsOf({ root }: Draft): Fields[] {
  return [...objectsAt(root, 'httpCalls'), ...objectsAt(root, 'tasks')];
}

export function instructionsOfCall(call: Fields): Fields[] {
  return ['preRequest', 'postResponse'].flatMap((phase) => objectsAt(call, phase, 'propertyInstructions'));
}

export function outputsOf({ root }: Draft): Fields[] {
  return objectsAt(root, 'outputSet', 'outputs');
}
