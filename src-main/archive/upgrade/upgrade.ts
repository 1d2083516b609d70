// Rewrites the bots of EDDI 4 and 5 so that EDDI 6 says, offers and requests what they did.
import { createHash } from 'node:crypto';
import { writeUri } from '#shared/documents/uris';
import { isMap, toMap } from '#shared/values/value';
import { textsIn } from '#shared/values/walk';
import { writeIndentedJson } from '#shared/values/write-json';
import type { Archived } from '../archived';
import { toFileName } from '../name-files';
import { upgradeCalls } from './documents/calls';
import { upgradeFields } from './documents/fields';
import { upgradeSetter } from './documents/instructions';
import { upgradeOutputs } from './documents/outputs';

import { upgradeRules } from './documents/rules';
import type { Site } from './documents/site';
import {
  dropEmptySettings,
  precomputeBefore,
  PRIVATE_ACTION,
  PRIVATE_RULES,
  removeLostSteps,
} from './documents/steps';
import { draftOf, listAt, objectsAt, remarksOf, unfaithful, type Draft } from './draft';
import type { UpgradeOptions } from './options';
import { START, stepsOfBot, surroundingsIn, type Step } from './pipeline';
import { surveyProperties, type Properties } from './properties';

/** What takes notice of one more action in every turn, or of one more property step. */
const SEES_PRIVATE_STEPS = /\.actions\b|\bproperty\(|^CATCH_ANY_INPUT_AS_PROPERTY$/;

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

/** Rewrites templates and paths. For each rule set, gives the Qute conditions that it needs and their properties. */
function upgradeContents(
  bots: readonly Step[][],
  properties: Properties,
  escapeHtml: boolean,
): Map<Draft, Map<string, string>> {
  const precomputed = new Map<Draft, Map<string, string>>();
  const taken = new Set(properties.traits.keys());

  for (const [part, { draft, present, laterPasses }] of surroundingsIn(bots, properties)) {
    const siteWith = (sure: ReadonlySet<string>): Site => ({
      draft,
      escapeHtml,
      properties: new Map(
        [...properties.traits].map(([name, traits]) => [name, { ...traits, isPresent: sure.has(name) }]),
      ),
      locals: new Map(),
      laterPasses: Math.max(...laterPasses),
    });
    const site = siteWith(present.before);
    if (part !== draft.root || draft.kind === 'properties') {
      // The first action of all has had its instructions run before those of any other.
      const later = siteWith(present.after);
      for (const setter of [
        ...objectsAt(part, 'setOnActions'),
        ...objectsAt(part, 'config', 'setOnActions'),
      ]) {
        upgradeSetter(
          listAt(setter, 'actions').some((action) => action === START || action === '*') ? site : later,
          setter,
        );
      }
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
    textsIn(root).some(
      ([text, path]) =>
        SEES_PRIVATE_STEPS.test(text) || (/^(\*|empty)$/.test(text) && path.includes('actions')),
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
