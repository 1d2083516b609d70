// Rewrites the bots of EDDI 4 and 5 so that EDDI 6 says, offers and requests what they did.
import { createHash } from 'node:crypto';
import { isMap, toMap } from '#shared/values/value';
import { writeIndentedJson } from '#shared/values/write-json';
import type { Archived } from '../archived';
import { toFileName } from '../name-files';
import { writeUri } from '../uris';
import { textsIn } from '../walk';
import { upgradeCalls } from './documents/calls';
import { upgradeFields } from './documents/fields';
import { upgradeSetter } from './documents/instructions';
import { upgradeOutputs } from './documents/outputs';
import { settersOf, stepsOf, typeOf } from './documents/parts';
import { upgradeRules } from './documents/rules';
import type { Site } from './documents/site';
import {
  dropEmptySettings,
  precomputeBefore,
  PRIVATE_ACTION,
  PRIVATE_RULES,
  removeLostSteps,
} from './documents/steps';
import { draftOf, listAt, objectsAt, remarksOf, textAt, unfaithful, type Draft, type Fields } from './draft';
import type { UpgradeOptions } from './options';
import { setAtStart, surveyProperties, type Properties } from './properties';

/** A step of a bot. */
interface Step {
  readonly fields: Fields;
  readonly workflow: Archived;
  /** The workflow's. */
  readonly draft: Draft;
  /** The document that it names. */
  readonly resource: Draft | undefined;
}

/** What holds wherever a document or a step is used. */
interface Surroundings {
  readonly present: ReadonlySet<string>;
  readonly laterPasses: readonly number[];
}

/** What takes notice of one more action in every turn, or of one more property step. */
const SEES_PRIVATE_STEPS = /^empty$|\.actions\b|\bproperty\(|^CATCH_ANY_INPUT_AS_PROPERTY$/;

/** Replaces the documents' bodies, and gives the documents that the bots need besides. */
export function upgrade(documents: readonly Archived[], { escapeHtml = true }: UpgradeOptions): Archived[] {
  const drafts = new Map<Archived | undefined, Draft>();
  for (const document of documents) {
    if (isMap(document.body?.content)) drafts.set(document, draftOf(document.kind, document.body.content));
  }
  const all = [...drafts.values()];
  all.forEach(upgradeFields);
  const bots = documents.filter(({ kind }) => kind === 'agent').map((agent) => stepsOfBot(agent, drafts));
  for (const steps of bots) removeLostSteps(steps.map(({ draft, fields }) => [draft, fields]));

  const properties = surveyProperties(all, escapeHtml);
  const precomputed = upgradeContents(bots, properties, escapeHtml);
  const added = addPrivateSteps(bots.flat(), precomputed, all);
  all.forEach(dropEmptySettings);

  for (const [document, draft] of drafts) {
    if (!document?.body) continue;
    document.body = {
      ...document.body,
      content: draft.root,
      remarks: [...document.body.remarks, ...remarksOf(draft)],
    };
  }
  return added;
}

function stepsOfBot(agent: Archived, drafts: ReadonlyMap<Archived | undefined, Draft>): Step[] {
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

/** Rewrites templates and paths. For each rule set, gives the Qute conditions that it needs and their properties. */
function upgradeContents(
  bots: readonly Step[][],
  properties: Properties,
  escapeHtml: boolean,
): Map<Draft, Map<string, string>> {
  const precomputed = new Map<Draft, Map<string, string>>();
  const taken = new Set(properties.traits.keys());

  for (const [part, { draft, present, laterPasses }] of surroundingsIn(bots, properties)) {
    const known = [...properties.traits].map(
      ([name, traits]) => [name, { ...traits, isPresent: present.has(name) }] as const,
    );
    const site: Site = {
      draft,
      escapeHtml,
      properties: new Map(known),
      locals: new Map(),
      laterPasses: Math.max(...laterPasses),
    };
    if (part !== draft.root) {
      for (const setter of objectsAt(part, 'config', 'setOnActions')) upgradeSetter(site, setter);
    } else if (draft.kind === 'properties') {
      for (const setter of settersOf(draft)) upgradeSetter(site, setter);
    } else if (draft.kind === 'http' || draft.kind === 'llm') {
      upgradeCalls(site, properties.isReadBelow);
    } else if (draft.kind === 'outputs') {
      upgradeOutputs(site);
      if (new Set(laterPasses).size > 1) {
        unfaithful(
          draft,
          [part],
          'More templating steps follow one use of this file than another. Its texts suit the use with the most; give the other a copy.',
        );
      }
    } else if (draft.kind === 'rules') {
      const names = new Map<string, string>();
      upgradeRules(site, (rule, condition) => {
        const name = names.get(condition) ?? claimName(rule, taken);
        precomputed.set(draft, names.set(condition, name));
        return name;
      });
    }
  }
  return precomputed;
}

/** By the root of each document that a step names, and by each step that has setters of its own. */
function surroundingsIn(
  bots: readonly Step[][],
  { fleeting }: Properties,
): Map<Fields, Surroundings & { draft: Draft }> {
  const found = new Map<Fields, Surroundings & { draft: Draft }>();
  for (const steps of bots) {
    const started = new Set<string>();
    let passes = steps.filter(({ fields }) => typeOf(fields) === 'templating').length;
    const meet = (part: Fields, draft: Draft): void => {
      const { present = started, laterPasses = [] } = found.get(part) ?? {};
      found.set(part, {
        draft,
        present: new Set([...present].filter((name) => started.has(name))),
        laterPasses: [...laterPasses, passes],
      });
    };
    for (const { fields, draft, resource } of steps) {
      if (typeOf(fields) === 'templating') passes--;
      if (resource) meet(resource.root, resource);
      if (typeOf(fields) !== 'property') continue;
      meet(fields, draft);
      const setters = [
        ...objectsAt(fields, 'config', 'setOnActions'),
        ...(resource ? settersOf(resource) : []),
      ];
      for (const name of setAtStart(setters)) if (!fleeting.has(name)) started.add(name);
    }
  }
  return found;
}

function claimName(rule: string, taken: Set<string>): string {
  const stem = `test_${(toFileName(rule) ?? 'rule').replaceAll('-', '_')}`;
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
  taken.add(name);
  return name;
}

function addPrivateSteps(
  steps: readonly Step[],
  precomputed: ReadonlyMap<Draft, Map<string, string>>,
  drafts: readonly Draft[],
): Archived[] {
  const served = new Map(
    steps.filter(({ resource }) => resource && precomputed.has(resource)).map((step) => [step.fields, step]),
  );
  const [first] = served.values();
  if (!first) return [];
  const rules = privateRules(first.workflow);
  const uri = writeUri(rules);
  const isNoticed = drafts.some(({ root }) =>
    [...textsIn(root)].some(
      ([text, path]) => SEES_PRIVATE_STEPS.test(text) || (text === '*' && path.includes('actions')),
    ),
  );
  for (const { fields, workflow, draft, resource } of served.values()) {
    workflow.links.set(uri, rules);
    const added = precomputeBefore(draft, fields, uri, (resource && precomputed.get(resource)) ?? new Map());
    if (!isNoticed) continue;
    unfaithful(
      draft,
      [added],
      `Every turn now has the action ${PRIVATE_ACTION}, and sets properties from the input before these rules. Check what uses "*", "empty", the list of actions or property(…).`,
    );
  }
  return [rules];
}

/** Its id follows from the workflow's, so that the same ZIP imported again finds it. */
function privateRules(workflow: Archived): Archived {
  const content = toMap(PRIVATE_RULES);
  return {
    kind: 'rules',
    id: createHash('sha256').update(`${PRIVATE_ACTION} ${workflow.id}`).digest('hex').slice(0, 24),
    version: 1,
    descriptor: { name: 'Prepare conditions' },
    links: new Map(),
    body: { text: writeIndentedJson(content), content, remarks: [] },
  };
}
