// `toolResponseLimits`: a long result is cut, split into pages, or summarised.
import { inside } from '#shared/problems/source';
import { TurnFailure } from '../../turn/failure';
import { askAside } from '../call-model';
import { withModelName } from '../model-choice';
import { message } from '../prompt/message';
import type { TaskRun } from '../task';
import { defineTool, textArgument, wholeArgument } from './define';
import { keep, ownText } from './record';
import { settingFor } from './tool';

const LONGEST_PAGED = 500_000;
const LONGEST_SUMMARISED = 200_000;
const PAGE_LIFETIME_MS = 15 * 60_000;

export const fetchPage = defineTool(
  'fetch_tool_response_page',
  'Gives one page of a tool result that was too long to send whole. Pages count from 1.',
  { responseId: textArgument, pageNumber: wholeArgument },
  ({ responseId, pageNumber }, { turn }) => {
    const page = ownText(turn, pageKey(responseId, pageNumber));
    if (page !== undefined) return page;
    throw new TurnFailure(`"${responseId}" has no page ${pageNumber}. Pages are kept for 15 minutes.`);
  },
);

export async function shorten(run: TaskRun, name: string, text: string): Promise<string> {
  const limits = run.task.toolResponseLimits;
  const limit = limits ? (settingFor(limits.perToolLimits, { name }) ?? limits.defaultMaxChars) : 0;
  if (limit <= 0 || text.length <= limit) return text;

  const strategy = limits?.truncationStrategy.toLowerCase();
  if (strategy === 'paginate' && text.length <= LONGEST_PAGED) return paginate(run, name, text, limit);
  const summary = strategy === 'summarize' ? await summarise(run, text, limit) : undefined;
  return (
    summary ?? `${text.slice(0, limit)}\n\n[Cut from ${text.length} characters to ${limit}. Ask for less.]`
  );
}

function paginate({ turn }: TaskRun, toolName: string, text: string, limit: number): string {
  const id = `result-${(turn.history?.length ?? 0) + 1}-${turn.tools.uses.length}`;
  const totalPages = Math.ceil(text.length / limit);
  const pages = Array.from({ length: totalPages }, (_, at) => ({
    key: pageKey(id, at + 1),
    text: JSON.stringify({
      page: at + 1,
      totalPages,
      toolName,
      content: text.slice(at * limit, (at + 1) * limit),
    }),
    until: turn.world.time + PAGE_LIFETIME_MS,
  }));
  keep(turn, pages);
  return `${text.slice(0, limit)}\n\n[Page 1 of ${totalPages}. For more, call ${fetchPage.name} with the responseId "${id}".]`;
}

function pageKey(id: string, page: number): string {
  return JSON.stringify(['page', id, page]);
}

/** Undefined if there is no summary that fits. */
async function summarise(
  { turn, task, model }: TaskRun,
  text: string,
  limit: number,
): Promise<string | undefined> {
  const name = task.toolResponseLimits?.summarizerModel?.trim();
  if (!name || text.length > LONGEST_SUMMARISED) return undefined;
  const source = inside(task.source, 'toolResponseLimits', 'summarizerModel');
  const demand = `Shorten this result of a tool to under ${limit} characters. Keep its facts, numbers and ids.`;
  const instruction = message('system', demand, { kind: 'added', source });
  const summary = await askAside(
    turn,
    { model: withModelName(model, name), source },
    'shorten',
    instruction,
    text,
  );
  const labelled = `[Summary of ${text.length} characters]\n${summary}`;
  return summary.trim() !== '' && labelled.length <= limit ? labelled : undefined;
}
