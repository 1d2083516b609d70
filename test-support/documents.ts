// Documents for tests, written briefly.

/** A workflow step: `step('rules', 'rules/main.json')`. */
export function step(type: string, uri?: string, rest: object = {}): object {
  return { type: `eddi://ai.labs.${type}`, config: uri ? { uri } : {}, ...rest };
}

/** A parser step with one regular dictionary. */
export function parserStep(uri = 'dictionaries/main.json', extensions: object = {}): object {
  const dictionaries = [step('parser.dictionaries.regular', uri)];
  return step('parser', undefined, { extensions: { dictionaries, ...extensions } });
}

/** The files of a project with one agent and one workflow. */
export function projectFiles(
  steps: object[],
  documents: Record<string, unknown> = {},
): Record<string, unknown> {
  return {
    'agents/main.json': { workflows: ['workflows/main.json'] },
    'workflows/main.json': { workflowSteps: steps },
    ...documents,
  };
}
