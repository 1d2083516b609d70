import type { ToolCall } from '#shared/conversation/model';
import type { Task, TaskRun } from '../task';
import { keep, ownText, totalCost, usesOf } from './record';
import { settingFor, type Tool } from './tool';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** How long a result is cached, by a word in its tool's name or else by its group. */
const LIFETIMES = Object.entries({
  weather: 5 * MINUTE,
  websearch: 30 * MINUTE,
  news: 10 * MINUTE,
  webscraper: HOUR,
  pdfreader: DAY,
  calculator: 7 * DAY,
  datetime: MINUTE,
  dataformatter: DAY,
  textsummarizer: DAY,
});
const USUAL_LIFETIME = 5 * MINUTE;

const USUAL_PRICES = { websearch: 0.001, weather: 0.0005, webscraper: 0.002, pdfreader: 0.001 };

export function priceOf({ enableCostTracking, toolPricing }: Task, tool: Tool): number {
  if (!enableCostTracking) return 0;
  return Math.max(settingFor(toolPricing, tool) ?? settingFor(USUAL_PRICES, tool) ?? 0, 0);
}

/** The call that crosses the budget still runs. */
export function isOverBudget({ turn, task }: TaskRun): boolean {
  const spent = totalCost(usesOf(turn));
  return task.enforceBudget && spent > 0 && spent > (task.maxBudgetPerConversation ?? Infinity);
}

/** An allowance of a minute's calls, which refills steadily. */
export function isRateLimited({ turn, task }: TaskRun, tool: Tool): boolean {
  if (!task.enableRateLimiting) return false;
  const limit = settingFor(task.toolRateLimits, tool) ?? task.defaultRateLimit;
  const times = usesOf(turn).flatMap(({ name, time }) => (name === tool.name ? [time] : []));
  let allowance = limit;
  let since = times[0] ?? turn.world.time;
  for (const time of [...times, turn.world.time]) {
    allowance = Math.min(limit, allowance + (Math.max(time - since, 0) * limit) / MINUTE) - 1;
    since = time;
  }
  return allowance < 0;
}

export function cachedResult(run: TaskRun, tool: Tool, call: ToolCall): string | undefined {
  if (!run.task.enableToolCaching) return undefined;
  const { key, isShared } = cacheEntry(run, tool, call);
  return ownText(run.turn, key) ?? (isShared ? run.turn.world.borrowResult(key) : undefined);
}

export function cacheResult(run: TaskRun, tool: Tool, call: ToolCall, text: string): void {
  if (!run.task.enableToolCaching) return;
  const names = [tool.name.toLowerCase(), tool.group];
  const [lifetime = USUAL_LIFETIME] = names.flatMap((name) =>
    LIFETIMES.flatMap(([word, milliseconds]) => (name?.includes(word) ? [milliseconds] : [])),
  );
  keep(run.turn, [{ key: cacheEntry(run, tool, call).key, text, until: run.turn.world.time + lifetime }]);
}

/** As on the server, the key names no agent, and an unknown scope is `user`. */
function cacheEntry({ turn, task }: TaskRun, tool: Tool, call: ToolCall): { key: string; isShared: boolean } {
  const scope = (settingFor(task.toolCacheScopes, tool) ?? task.defaultToolCacheScope).trim().toLowerCase();
  const owner = scope === 'global' || scope === 'conversation' ? [scope] : ['user', turn.participants.userId];
  return { key: JSON.stringify([...owner, call.name, call.arguments]), isShared: scope !== 'conversation' };
}
