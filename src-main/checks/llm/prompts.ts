// Names in a prompt that the server does not find when it renders it.
import type { Pipeline } from '#main/outline/pipeline';
import type { Document } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import { isOfKind } from '../family';
import { rewrite } from '../fixes';
import { documentsOf } from '../pipelines';
import { contextReadIn, expressionProperties, propertyNames, settingsByName } from '../templates/knowledge';
import { bareUses, propertyUses, type Sighting } from '../templates/names';
import { within } from '../templates/reading';
import { absence, warning } from '../warning';
import { replyNameOf } from './tasks';

export function promptFindings(pipeline: Pipeline): Finding[] {
  if (!pipeline.steps.some(({ type }) => type === 'llm')) return [];
  return [...unknownNames(pipeline), ...ownProperties(pipeline)];
}

function isInPrompt({ document, template, use }: Sighting): boolean {
  return (
    document.kind === 'llm' &&
    template.source.path.at(-2) === 'parameters' &&
    !use.isGuarded &&
    use.role !== 'tested'
  );
}

function unknownNames(pipeline: Pipeline): Finding[] {
  const context = new Set(
    documentsOf(pipeline).flatMap((document) => contextReadIn(document).map(({ name }) => name)),
  );
  return bareUses(pipeline)
    .filter(isInPrompt)
    .flatMap(({ document, template, use }) => {
      const [head] = use.path.parts;
      const { name } = head;
      if (context.has(name) || namesBefore(document, Number(template.source.path[1])).includes(name))
        return [];
      const source = within(template, head);
      const isProperty = propertyNames(pipeline).has(name);
      const remedy = isProperty
        ? `Write properties.${name}.`
        : `Write \\{ for a plain brace, or context.${name} for what a client sends.`;
      const message = `The server finds no ${name}, so the model reads NOT_FOUND here. ${remedy}`;
      return warning(
        'llm-unknown-name',
        source,
        message,
        isProperty && rewrite(source, `properties.${name}`),
      );
    });
}

function namesBefore(document: Document, position: number): (string | undefined)[] {
  const earlier = isOfKind(document, 'llm') ? document.content.tasks.slice(0, position) : [];
  return earlier.flatMap((task) => [replyNameOf(task), task.responseMetadataObjectName]);
}

function ownProperties(pipeline: Pipeline): Finding[] {
  const setByInput = new Set(
    documentsOf(pipeline).flatMap((document) => expressionProperties(document).map(({ name }) => name)),
  );
  return propertyUses(pipeline)
    .filter(isInPrompt)
    .flatMap(({ template, use }) => {
      const [, name = ''] = use.keys;
      const { file, path } = template.source;
      const isOwn = settingsByName(pipeline)
        .get(name)
        ?.every(
          ({ source }) =>
            source.file === file && source.path[1] === path[1] && source.path[2] === 'preRequest',
        );
      if (!isOwn || setByInput.has(name)) return [];
      const message = `The server renders the prompt before this task’s "preRequest" sets ${name}, so the model gets no value or an old one. Set it in a property step before this one.`;
      return absence('llm-property-too-late', within(template, use.path), message);
    });
}
