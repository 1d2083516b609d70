import { eachOfKind, eachPipeline, type Check } from '../family';
import { groups } from './groups';
import { mcpFindings } from './mcp';
import { parameterFindings } from './parameters';
import { promptFindings } from './prompts';
import { renderedReplies, replyFindings } from './replies';
import { settingFindings } from './settings';
import { tasksIn } from './tasks';
import { toolFindings } from './tools';

export const LLM_CHECKS: readonly Check[] = [
  eachOfKind('llm', (document) =>
    tasksIn(document).flatMap((task) => [...parameterFindings(task), ...settingFindings(task)]),
  ),
  eachOfKind('llm', renderedReplies),
  eachOfKind('mcp', mcpFindings),
  eachPipeline(promptFindings),
  eachPipeline(replyFindings),
  eachPipeline(toolFindings),
  groups,
];
