// Outputs that the templating step renders never, or twice.
import type { Pipeline, PipelineStep } from '#main/outline/pipeline';
import type { Document } from '#shared/documents/kinds';
import { groupBy } from '#shared/grouping';
import type { Finding } from '#shared/problems/problem';
import { writeJson } from '#shared/values/write-json';
import { ofKind } from '../family';
import { stepAfter } from '../fixes';
import { isPrintedAsIs, isTypedByUser } from '../templates/knowledge';
import { isMeantAsTemplate, readTemplate, templatesOf } from '../templates/reading';
import { warning } from '../warning';
import { entriesOf, itemsOf, type PlacedEntry, type PlacedItem } from './entries';

export function renderingFindings(pipeline: Pipeline): Finding[] {
  const findings = neverRendered(pipeline);
  const rendered: Document<'outputs'>[] = [];
  let waiting: Document<'outputs'>[] = [];
  for (const step of pipeline.steps) {
    waiting.push(...ofKind(step.documents, 'outputs'));
    if (step.type !== 'templating') continue;
    findings.push(...renderedAgain(pipeline, rendered, step), ...hiddenItems(waiting));
    rendered.push(...waiting);
    waiting = [];
  }
  return findings;
}

/** One finding for each set, at its first template: the remedy is the same for all. */
function neverRendered(pipeline: Pipeline): Finding[] {
  const steps = pipeline.steps.filter(({ type }) => type === 'output');
  const last = steps.at(-1);
  // A templating step that merely comes too early is a matter of step order.
  if (!last || !pipeline.isWhole || pipeline.steps.some(({ type }) => type === 'templating')) return [];
  const sets = ofKind(
    steps.flatMap(({ documents }) => documents),
    'outputs',
  );
  return sets.flatMap((set) => {
    const [first, ...others] = templatesOf(set).filter(isMeantAsTemplate);
    if (!first) return [];
    const more = others.length > 0 ? ` and ${others.length} more of this set` : '';
    const message = `The agent has no templating step, so the server sends this template${more} unrendered. Add one after the output step.`;
    return warning('output-not-rendered', first.source, message, stepAfter(last, 'templating'));
  });
}

/** A second rendering changes only a result that holds braces, as what a user types may. */
function renderedAgain(pipeline: Pipeline, sets: readonly Document[], step: PipelineStep): Finding[] {
  const exposed = sets.find((set) =>
    templatesOf(set).some(
      ({ text, uses }) =>
        /\\\{[a-z#]|\{\|.{0,200}\{[a-z#]/i.test(text) ||
        uses.some((use) => isPrintedAsIs(use) && isTypedByUser(pipeline, use.name)),
    ),
  );
  if (!exposed) return [];
  const message = `An earlier step has rendered ${exposed.file}, and this one renders the result again: typed or escaped braces in it are then run as a template. Keep only the last templating step.`;
  return [warning('output-rendered-twice', { ...step.source, path: [...step.source.path, 'type'] }, message)];
}

/** Of the items of one type, action and position that meet in a turn, only the last is rendered. */
function hiddenItems(sets: readonly Document<'outputs'>[]): Finding[] {
  const byAction = groupBy(sets.flatMap(entriesOf), ({ entry }) => entry.action);
  return [...byAction.values()].flatMap((entries) => {
    if (entries.length < 2) return [];
    const perSet = groupBy(entries, ({ set }) => set);
    const isOnly = ({ set }: PlacedEntry): boolean => perSet.get(set)?.length === 1;
    const meet = (one: PlacedEntry, other: PlacedEntry): boolean =>
      (one.entry.timesOccurred === other.entry.timesOccurred || isOnly(one) || isOnly(other)) &&
      shareLanguage(one.set, other.set);
    return entries.flatMap((earlier, at) => {
      const templated = itemsOf(earlier).filter(holdsTemplate);
      const later = templated.length > 0 ? entries.slice(at + 1).filter((other) => meet(earlier, other)) : [];
      return templated.flatMap((placed) => {
        const hider = later.find((other) => hides(other, earlier, placed));
        const message = `An item of the same type, action and position in ${hider?.set.file} hides this one from the templating step, so the server sends it unrendered. Put both into one entry.`;
        return hider ? warning('output-hidden-template', placed.source, message) : [];
      });
    });
  });
}

function hides(later: PlacedEntry, earlier: PlacedEntry, { item, position }: PlacedItem): boolean {
  const { outputs } = later.entry;
  if (outputs.length > 1 !== earlier.entry.outputs.length > 1) return false;
  const rivals = outputs[position]?.valueAlternatives ?? [];
  return rivals.some((rival) => rival?.type === item?.type && writeJson(rival) !== writeJson(item));
}

function holdsTemplate({ item, source }: PlacedItem): boolean {
  if (!item || item.type === 'quickReply') return false;
  return Object.values(item).some(
    (text) => typeof text === 'string' && isMeantAsTemplate(readTemplate(text, source)),
  );
}

function shareLanguage(...sets: Document<'outputs'>[]): boolean {
  return new Set(sets.flatMap(({ content }) => content.lang?.toLowerCase() ?? [])).size < 2;
}
