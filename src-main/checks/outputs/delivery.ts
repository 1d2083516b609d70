// Outputs that never reach the user, or not as they are written.
import type { Pipeline } from '#main/outline/pipeline';
import type { Project } from '#main/project/project';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import { descend, readTree } from '#shared/json-text/json-tree';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { ofKind, type PipelineFinding } from '../family';
import { rewrite } from '../fixes';
import { documentsOf } from '../pipelines';
import { contextReadIn, emittedActions, isEmitted, propertyNames } from '../templates/knowledge';
import { absence, warning } from '../warning';
import { entriesOf, itemsOf } from './entries';

const RESERVED: readonly string[] = Object.values(RESERVED_ACTIONS);

export function untriggeredEntries(pipeline: Pipeline): PipelineFinding[] {
  const documents = documentsOf(pipeline);
  // Then any expression, and so any word, can become an action.
  const emitsExpressions =
    pipeline.steps.some(({ step }) =>
      /^true$/i.test(JSON.stringify(step.config.expressionsAsActions ?? '').replaceAll('"', '')),
    ) || ofKind(documents, 'rules').some(({ content }) => content.expressionsAsActions);
  const silent = ofKind(documents, 'outputs')
    .flatMap(entriesOf)
    .filter(
      ({ entry: { action } }) =>
        action !== undefined && !isServerAction(action) && !isEmitted(pipeline, action),
    );
  if (emitsExpressions || silent.length === 0) return [];

  const emitted = [...RESERVED, ...emittedActions(pipeline).flatMap((actions) => [...actions])];
  const byLowerCase = new Map(emitted.map((action) => [action?.toLowerCase(), action]));
  return silent.map(({ entry: { action = '' }, source: entry }) => {
    const source = inside(entry, 'action');
    const meant = byLowerCase.get(action.trim().toLowerCase()) ?? undefined;
    const remedy = /[*,]/.test(action)
      ? 'An entry answers exactly one action: * and commas mean nothing here.'
      : 'Emit it in a rule, or remove the entry.';
    const message = `No rule emits "${action}", so the server never says this. ${meant ? `Write "${meant}".` : remedy}`;
    const fix = meant !== undefined && rewrite(source, meant);
    return absence('output-never-triggered', source, message, fix);
  });
}

function isServerAction(action: string): boolean {
  return RESERVED.includes(action) || action.startsWith('task_failed_');
}

/** An agent with several languages evidently leaves the choice to its client. With one, `lang` can only silence it. */
export function unsetLanguage(pipeline: Pipeline): PipelineFinding[] {
  const documents = documentsOf(pipeline);
  const sets = ofKind(documents, 'outputs');
  const languages = new Set(sets.map(({ content }) => content.lang?.toLowerCase()));
  const [first] = sets;
  if (!first?.content.lang || languages.size > 1 || propertyNames(pipeline).has('lang')) return [];
  if (documents.some((document) => contextReadIn(document).some(({ name }) => name === 'lang'))) return [];
  const message = `Every output set needs the property lang to be "${first.content.lang}", and nothing sets it: the agent is silent unless a client sends it. Remove "lang", or set the property at the start.`;
  return [absence('output-lang-never-set', { file: first.file, path: ['lang'] }, message)];
}

export function contextTakenForOutput(pipeline: Pipeline): Finding[] {
  if (!pipeline.steps.some(({ type }) => type === 'output')) return [];
  return documentsOf(pipeline)
    .flatMap(contextReadIn)
    .filter(({ name, isObject }) => isObject && /^(output|quickReplies)./.test(name))
    .map(({ name, source }) => {
      const message = `The output step takes a context object whose name begins like ${name} for replies, and fails the turn on any other data. Rename the entry.`;
      return warning('context-taken-for-output', source, message);
    });
}

/** The document holds these as text already, so only the file can tell. */
export function untypedOtherValues(pipeline: Pipeline, project: Project): Finding[] {
  return ofKind(documentsOf(pipeline), 'outputs').flatMap((set) => {
    const suspects = entriesOf(set)
      .filter(({ entry }) =>
        entry.outputs.some((output) => output.valueAlternatives.some((item) => item?.type === 'other')),
      )
      .flatMap(itemsOf)
      .flatMap(({ item, source }) =>
        Object.entries(item?.type === 'other' ? item : {})
          .filter(([, value]) => /^(true|false|-?\d[\d.E-]*)$/.test(value))
          .map(([field, value]) => ({ value, source: inside(source, field) })),
      );
    const tree = suspects.length > 0 ? readTree(project.read(set.file).text) : undefined;
    return suspects
      .filter(({ source }) => tree && descend(tree, source.path).node.type !== 'string')
      .map(({ source, value }) => {
        const message =
          'An "other" item holds only texts, and a server on MongoDB drops this value. Put it in quotes.';
        return warning('output-other-not-text', source, message, {
          ...rewrite(source, value),
          title: 'Put it in quotes',
        });
      });
  });
}
