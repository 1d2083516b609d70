// Names in templates that lead to nothing in this agent.
import type { Pipeline } from '#main/outline/pipeline';
import { slotsOf } from '#main/outline/slots';
import type { Project } from '#main/project/project';
import { ROOTS } from '#main/outline/template-paths';
import type { Document } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import { distance } from 'fastest-levenshtein';
import { cached } from '../cached';
import { ofKind, type PipelineFinding } from '../family';
import { rewrite } from '../fixes';
import { guesser } from '../near-miss';
import { documentsOf } from '../pipelines';
import { instructionsOf } from '../properties/instructions';
import { absence, warning } from '../warning';
import { contextReadIn, isBare, propertyNames, renderedDocuments, settingAt, settingsOf } from './knowledge';
import { templatesOf, within, type Template, type Use } from './reading';

export interface Sighting {
  readonly document: Document;
  readonly template: Template;
  readonly use: Use;
}

/** Set by the server itself, from the context and from the user's memory. */
const BUILT_IN_PROPERTIES = ['lang', 'userInfo'];
const MEMBERS_OF_MAPS = /^(size|empty|isEmpty|keys|keySet|values|entrySet|orEmpty|raw|safe|toString)$/;

/** The uses in a document that pass a test, found once for each version of it. */
export function sightingsWhere(test: (use: Use) => boolean): (pipeline: Pipeline) => Sighting[] {
  const inDocument = cached((document: Document) => {
    const sightings: Sighting[] = [];
    for (const template of templatesOf(document))
      for (const use of template.uses) if (test(use)) sightings.push({ document, template, use });
    return sightings;
  });
  return (pipeline) => renderedDocuments(pipeline).flatMap(inDocument);
}

export const bareUses = sightingsWhere(isBare);
export const propertyUses = sightingsWhere(({ keys }) => keys[0] === 'properties' && keys.length > 1);

/** A client may send any name as context, so a bare name is a mistake only if it looks like something else. */
export function bareNames(pipeline: Pipeline): Finding[] {
  // Models and their tools bring names of their own.
  const sightings = bareUses(pipeline).filter(
    ({ document }) => document.kind !== 'llm' && document.kind !== 'mcp',
  );
  if (sightings.length === 0) return [];
  const known = knownBareNames(pipeline, sightings);
  return sightings.flatMap(({ template, use: { path, keys } }) => {
    const [head] = path.parts;
    if (known.has(head.name)) return [];
    const root = keys.length > 1 ? rootLike(head.name) : undefined;
    const meant = propertyNames(pipeline).has(head.name) ? `properties.${head.name}` : root;
    if (!meant) return [];
    const source = within(template, head);
    const message = `The server finds no ${head.name}, unless a client sends it as context. Write ${meant}.`;
    return warning('template-bare-name', source, message, rewrite(source, meant));
  });
}

function rootLike(name: string): string | undefined {
  if (name === 'property' || name === 'props') return 'properties';
  if (name === 'content' || name === 'contest') return undefined;
  return [...ROOTS].find(
    (root) => distance(root.toLowerCase(), name.toLowerCase()) <= (root.length > 5 ? 1 : 0),
  );
}

/** The bare names that the agent itself provides, or evidently expects as context. */
export function knownBareNames(pipeline: Pipeline, sightings: readonly Sighting[]): ReadonlySet<string> {
  const documents = documentsOf(pipeline);
  const calls = ofKind(documents, 'http').flatMap(({ content }) => content.httpCalls);
  return new Set([
    ...['body', 'headers', 'httpCode'],
    ...documents.flatMap((document) => contextReadIn(document).map(({ name }) => name)),
    ...replyNames(pipeline),
    ...calls.flatMap(({ parameters = {}, preRequest, postResponse }) => [
      ...Object.keys(parameters),
      ...[preRequest?.batchRequests, postResponse?.outputBuildInstructions, postResponse?.qrBuildInstructions]
        .flat()
        .flatMap((loop) => loop?.iterationObjectName ?? []),
    ]),
    ...settingsOf(pipeline).flatMap(({ settings }) => [settings.toObjectPath, settings.fromObjectPath]),
    // `city` set to `{city}` keeps a context entry.
    ...sightings
      .filter(
        ({ document, template, use }) =>
          settingAt(document, template.source.path)?.settings.name === use.keys[0],
      )
      .map(({ use }) => use.path.parts[0].name),
  ]);
}

function replyNames(pipeline: Pipeline): string[] {
  return documentsOf(pipeline)
    .filter(({ kind }) => kind === 'http')
    .flatMap((document) => slotsOf(document).flatMap(({ kind, text }) => (kind === 'reply' ? text : [])));
}

/** A property may come from the user's memory, so a use that allows for its absence counts only as a typing error. */
export function unsetProperties(pipeline: Pipeline, project: Project): PipelineFinding[] {
  const names = propertyNames(pipeline);
  const unset = propertyUses(pipeline).filter(
    ({
      use: {
        keys: [, name = ''],
      },
    }) =>
      !names.has(name) &&
      !BUILT_IN_PROPERTIES.includes(name) &&
      !MEMBERS_OF_MAPS.test(name) &&
      !/[<>=+*&|]/.test(name),
  );
  if (unset.length === 0 || pipeline.agent.content.enableMemoryTools) return [];

  const computed = [...names]
    .filter((name) => name.includes('{'))
    .map((name) => name.slice(0, name.indexOf('{')));
  const stored = new Set(
    (['properties', 'workflow', 'http', 'llm', 'mcp'] as const)
      .flatMap((kind): readonly Document[] => project.documents(kind))
      .flatMap(instructionsOf)
      .flatMap(({ settings }) => (settings.scope === 'longTerm' ? [settings.name] : [])),
  );
  const guess = guesser(() => [...names]);
  return unset.flatMap(({ template, use: { path, role, isGuarded } }) => {
    const [, part = path.parts[0]] = path.parts;
    const { name } = part;
    if (stored.has(name) || computed.some((prefix) => name.startsWith(prefix))) return [];
    const meant = guess(name);
    if (!meant && (isGuarded || role === 'tested')) return [];
    const remedy = meant ? `Did you mean ${meant}?` : 'Set it, or give a default with ?:.';
    const message = `Nothing in this agent sets the property ${name}, so the server does not find it. ${remedy}`;
    const source = within(template, part);
    const isCase = meant?.toLowerCase() === name.toLowerCase() && part.form === 'key';
    return absence('property-never-set', source, message, isCase && rewrite(source, meant));
  });
}
