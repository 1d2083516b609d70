// What follows from the order of a bot's steps.
import type { Archived } from '../archived';
import { settersOf, stepsOf, typeOf } from './documents/parts';
import { listAt, objectsAt, textAt, type Draft, type Fields } from './draft';
import { alwaysSets, type Properties } from './properties';

export const START = 'CONVERSATION_START';

export interface Step {
  readonly fields: Fields;
  readonly workflow: Archived;
  /** The workflow's. */
  readonly draft: Draft;
  /** The document that it names. */
  readonly resource: Draft | undefined;
}

/** What holds wherever a document or a step is used. */
export interface Surroundings {
  readonly draft: Draft;
  /** The properties that are sure to have a value before it runs, and after. */
  readonly present: Readonly<Record<'before' | 'after', ReadonlySet<string>>>;
  /** How many templating steps follow each use. */
  readonly laterPasses: readonly number[];
}

export function stepsOfBot(agent: Archived, drafts: ReadonlyMap<Archived | undefined, Draft>): Step[] {
  const root = drafts.get(agent)?.root;
  return (root ? listAt(root, 'workflows') : []).flatMap((uri) => {
    const workflow = typeof uri === 'string' ? agent.links.get(uri) : undefined;
    const draft = drafts.get(workflow);
    if (!workflow || !draft) return [];
    return stepsOf(draft).map((fields) => {
      const resource = drafts.get(workflow.links.get(textAt(objectsAt(fields, 'config')[0], 'uri')));
      return { fields, workflow, draft, resource };
    });
  });
}

/** By the root of each document that a step names, and by each step that may have setters of its own. */
export function surroundingsIn(bots: readonly Step[][], { fleeting }: Properties): Map<Fields, Surroundings> {
  const found = new Map<Fields, Surroundings>();
  for (const steps of bots) {
    let after: ReadonlySet<string> = new Set();
    let passes = steps.filter(({ fields }) => typeOf(fields) === 'templating').length;
    let mayLoseStart = false;
    for (const step of steps) {
      const { fields, resource } = step;
      const before = after;
      const isSetter = typeOf(fields) === 'property';
      if (typeOf(fields) === 'templating') passes--;
      mayLoseStart ||= replacesActions(step);
      if (isSetter && !mayLoseStart)
        after = new Set([...before, ...setAtStart(step).filter((name) => !fleeting.has(name))]);

      const meet = (part: Fields, draft: Draft): void => {
        const { present, laterPasses = [] } = found.get(part) ?? {};
        const shared = { before: inBoth(before, present?.before), after: inBoth(after, present?.after) };
        found.set(part, { draft, present: shared, laterPasses: [...laterPasses, passes] });
      };
      if (resource) meet(resource.root, resource);
      if (isSetter) meet(fields, step.draft);
    }
  }
  return found;
}

function replacesActions({ fields, resource }: Step): boolean {
  const settings = [...objectsAt(fields, 'config'), resource?.root];
  return settings.some((each) => /^(?!true$)./i.test(textAt(each, 'appendActions')));
}

function setAtStart({ fields, resource }: Step): string[] {
  // A step loses a `valueFloat` that is written into the workflow.
  const inline = objectsAt(fields, 'config', 'setOnActions');
  const instructionsIn = (setters: readonly Fields[]): Fields[] =>
    objectsAt(
      setters.filter((setter) => listAt(setter, 'actions').includes(START)),
      'setProperties',
    );
  return [
    ...instructionsIn(inline).filter((each) => !each.has('valueFloat')),
    ...instructionsIn(resource ? settersOf(resource) : []),
  ]
    .filter(alwaysSets)
    .map((instruction) => textAt(instruction, 'name'));
}

function inBoth(one: ReadonlySet<string>, other = one): ReadonlySet<string> {
  return one === other ? one : new Set([...one].filter((name) => other.has(name)));
}
