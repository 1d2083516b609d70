// What a model says, and whether it gets to where the author expects it.
import type { Pipeline } from '#main/outline/pipeline';
import type { Document } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { ofKind } from '../family';
import { keyOf, stepAfter } from '../fixes';
import { BUILDERS } from '../http/calls';
import { instructionsOf } from '../properties/instructions';
import { asTemplate } from '../properties/paths';
import { bareUses, knownBareNames, sightingsWhere } from '../templates/names';
import { templatesOf, within } from '../templates/reading';
import { absence, warning } from '../warning';
import { headOf, isComputed, replyNameOf, setting, tasksIn, tasksOf, type PlacedTask } from './tasks';
import { offersTools } from './tools';

const memoryUses = sightingsWhere(({ name }) => name.startsWith('memory.current.'));

export function replyFindings(pipeline: Pipeline): Finding[] {
  const tasks = tasksOf(pipeline);
  return [
    ...tasks.flatMap((placed) => unused(placed, pipeline)),
    ...readElsewhere(tasks, pipeline),
    ...undelivered(pipeline),
  ];
}

function unused(placed: PlacedTask, pipeline: Pipeline): Finding[] {
  const { task, source, document } = placed;
  const shown = task.parameters?.addToOutput ?? '';
  // With tools the reply is shown by default, and the task may be there for what they do.
  if (!task.parameters || shown.toLowerCase() === 'true' || isComputed(shown) || offersTools(pipeline, task))
    return [];
  if (Object.values(task.postResponse ?? {}).some((instructions) => instructions.length > 0)) return [];
  const name = replyNameOf(task);
  const isRead =
    templatesOf(document).some(({ uses }) => uses.some(({ keys }) => keys[0] === name)) ||
    instructionsOf(document).some(({ settings }) => rootOf(settings.fromObjectPath) === name);
  if (isRead) return [];
  const message =
    'Nothing shows or stores this reply, so the model is asked in vain. Set the parameter "addToOutput" to true, or use the reply in "postResponse".';
  return [
    absence(
      'llm-reply-unused',
      headOf(placed),
      message,
      setting(inside(source, 'parameters'), 'addToOutput', 'true'),
    ),
  ];
}

function readElsewhere(tasks: readonly PlacedTask[], pipeline: Pipeline): Finding[] {
  if (tasks.length === 0) return [];
  const bare = bareUses(pipeline);
  const known = knownBareNames(pipeline, bare);
  const metadata = new Set(tasks.map(({ task }) => task.responseMetadataObjectName));
  const readers = [
    // In a task, an unknown name has a warning of its own.
    ...bare
      .filter(({ document, use }) => document.kind !== 'llm' && !known.has(use.keys[0] ?? ''))
      .map((sighting) => ({ ...sighting, name: sighting.use.keys[0] })),
    ...memoryUses(pipeline).map((sighting) => {
      const [, , area, name] = sighting.use.keys;
      return { ...sighting, name: area === 'langchain' && !metadata.has(name) ? name : undefined };
    }),
  ];
  return readers.flatMap(({ name, template, use }) => {
    if (name === undefined || !tasks.some(({ task }) => replyNameOf(task) === name)) return [];
    const message = `The server knows the model’s reply as ${name} only within its own LLM step. Store it as a property in "postResponse", and read that here.`;
    return warning('llm-reply-out-of-reach', within(template, use.path), message);
  });
}

function undelivered({ steps }: Pipeline): Finding[] {
  const after = steps.slice(steps.map(({ type }) => type).lastIndexOf('output') + 1);
  const last = after.filter(({ type }) => type === 'llm' || type === 'mcp').at(-1);
  const documents = after.flatMap((step) => step.documents);
  const callers = [
    ...ofKind(documents, 'llm')
      .flatMap(tasksIn)
      .map(({ task, source }) => ({ built: task.postResponse, source })),
    ...ofKind(documents, 'mcp').flatMap(({ file, content }) =>
      content.mcpCalls.map((call, at) => ({
        built: call.postResponse,
        source: { file, path: ['mcpCalls', at] },
      })),
    ),
  ];
  const message =
    'No output step follows, so the server never sends what is built here. Add one; it needs no file.';
  return callers.flatMap(({ built, source }) =>
    BUILDERS.filter((field) => built?.[field]?.length).map((field) =>
      absence(
        'llm-built-not-delivered',
        keyOf(inside(source, 'postResponse'), field),
        message,
        last && stepAfter(last, 'output'),
      ),
    ),
  );
}

/** The server renders what "fromObjectPath" finds, and a user can steer what a model writes. */
export function renderedReplies(document: Document<'llm'>): Finding[] {
  const names = new Set(document.content.tasks.map(replyNameOf));
  return instructionsOf(document).flatMap((instruction) => {
    const path = instruction.settings.fromObjectPath;
    if (!path || !names.has(rootOf(path))) return [];
    const message = `The server runs the model’s text as a template here, so braces in it can fail or print private values. Write "valueString": "{${path}}".`;
    return warning(
      'llm-reply-rendered',
      inside(instruction.source, 'fromObjectPath'),
      message,
      /^[\w.]+$/.test(path) && asTemplate(instruction, `{${path}}`),
    );
  });
}

function rootOf(path: string): string | undefined {
  return path.split(/[.[]/, 1)[0];
}
