// Lazy loading: the server's own tools stay out of the prompt until the model asks for them.
import { readValue } from '#shared/values/read-json';
import { isList, isMap } from '#shared/values/value';
import { positiveOr } from '../../http/request';
import type { Task, TaskRun } from '../task';
import { defineTool, offerGroup, textArgument } from './define';
import type { Tool } from './tool';

export const DISCOVER = 'discover_tools';

function isHidden({ toolLoadingStrategy }: Task, { kind, name }: Tool): boolean {
  return toolLoadingStrategy === 'LAZY' && name !== DISCOVER && !['http', 'mcp', 'a2a'].includes(kind);
}

export function withDiscovery(run: TaskRun, tools: Tool[]): Tool[] {
  const { task } = run;
  if (task.toolLoadingStrategy !== 'LAZY' || !task.enableBuiltInTools) return tools;
  const hidden = tools.filter((tool) => isHidden(task, tool));
  const discover = defineTool(
    DISCOVER,
    'Finds further tools by a category or by keywords, and makes them available.',
    { category: textArgument.optional(), keywords: textArgument.optional() },
    ({ category = '', keywords = '' }) => {
      const found = hidden
        .filter(
          (tool) =>
            mentions(tool, category) &&
            keywords
              .trim()
              .split(/\s+/)
              .some((word) => mentions(tool, word)),
        )
        .slice(0, positiveOr(task.maxToolsInContext, 20))
        .map(({ name, description }) => ({ name, description }));
      return JSON.stringify({ tools: found, count: found.length, totalAvailable: hidden.length });
    },
  );
  return [
    ...offerGroup(run, 'builtin', undefined, [discover]),
    ...tools.filter(({ name }) => name !== DISCOVER),
  ];
}

function mentions({ name, description = '' }: Tool, word: string): boolean {
  return `${name}\n${description}`.toLowerCase().includes(word.trim().toLowerCase());
}

/** The names in a result of `discover_tools`, which may come from the cache. */
export function discoveredIn(result: string): string[] {
  const { value } = readValue(result);
  const tools = isMap(value) ? value.get('tools') : undefined;
  return (isList(tools) ? tools : []).flatMap((tool) => {
    const name = isMap(tool) && tool.get('name');
    return typeof name === 'string' ? [name] : [];
  });
}

/** The tools in the prompt. A hidden one still runs if the model guesses its name. */
export function visibleTools(task: Task, tools: readonly Tool[], discovered: readonly string[]): Tool[] {
  const hidden = tools.filter((tool) => isHidden(task, tool));
  return [
    ...tools.filter((tool) => !hidden.includes(tool)),
    ...[...new Set(discovered)].flatMap((name) => hidden.find((tool) => tool.name === name) ?? []),
  ];
}
