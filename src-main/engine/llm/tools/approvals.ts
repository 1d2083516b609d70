// Which tool calls wait for a reviewer, and how the turn pauses for them.
import type { ToolCall } from '#shared/conversation/model';
import type { LoopProgress, PendingCall } from '#shared/conversation/tools';
import { TIMEOUT_POLICIES, type ToolApprovals } from '#shared/documents/approvals';
import { isMap } from '#shared/values/value';
import type { TaskRun } from '../task';
import type { Tool } from './tool';

type Rule = ToolApprovals['rules'][number];

const USUAL_PAUSES = 3;
const LONGEST_ASIDE = 2000;
/** The laxest first. */
const STRICTNESS: readonly (string | undefined)[] = [
  undefined,
  ...TIMEOUT_POLICIES.slice(1),
  TIMEOUT_POLICIES[0],
];

/** Leaves the step once the turn has been paused. */
export class Suspension extends Error {
  override readonly name = 'Suspension';
}

/** The task's settings, then the agent's. */
function settingsOf({ turn, task }: TaskRun): ToolApprovals[] {
  return [task.toolApprovals, turn.bot.agent.hitlConfig?.toolApprovals].filter((each) => each !== undefined);
}

/** The call as one that waits, if it needs approval. A task can add requirements, but only the agent can exempt. */
export function needOfApproval(
  run: TaskRun,
  tool: Tool | undefined,
  call: ToolCall,
): PendingCall | undefined {
  const covers = (pattern: string): boolean => matches(pattern, tool, call);
  if (run.turn.bot.agent.hitlConfig?.toolApprovals?.exempt.some(covers)) return undefined;
  const pattern = settingsOf(run)
    .flatMap(({ requireApproval }) => requireApproval)
    .find(covers);
  return pattern === undefined ? undefined : { ...call, pattern, source: tool?.source ?? run.task.source };
}

export function mayPause(run: TaskRun): boolean {
  const limit =
    settingsOf(run).find((each) => each.maxPausesPerTurn !== undefined)?.maxPausesPerTurn ?? USUAL_PAUSES;
  return run.turn.tools.pauses < Math.min(Math.max(limit, 1), 10);
}

/** `aside` is what the model said beside its calls, which the user sees only here. */
export function suspend(
  run: TaskRun,
  tools: readonly Tool[],
  calls: readonly PendingCall[],
  progress: LoopProgress,
  aside: string,
): never {
  const { turn, task, action } = run;
  const sources = [governingRule(run, tools, calls), ...settingsOf(run)];
  const names = [...new Set(calls.map(({ name }) => name))].join(', ');
  const wording = (field: 'pendingMessage' | 'pauseReason', usual: string): string =>
    (sources.map((each) => each?.[field]).find((text) => text?.trim()) ?? usual)
      .split('{toolNames}')
      .join(names);

  const reason = wording('pauseReason', 'Approval is needed for {toolNames}.');
  const pending = wording('pendingMessage', 'A reviewer has to approve {toolNames} before I go on.');
  const said = [aside.trim().slice(0, LONGEST_ASIDE)].filter((text) => text !== '' && text !== pending);
  const output = [...(turn.current.fields.output ?? []), ...said, pending];
  turn.setField('output', output);
  turn.setRecord(
    'output',
    output.filter((item) => !isMap(item)),
  );

  turn.note({ kind: 'llm-approval', source: task.source, calls, reason });
  const pause = { ...progress, task: task.source, taskId: task.id, action, calls, reason };
  turn.updateTools({ pause, pauses: turn.tools.pauses + 1 });
  throw new Suspension();
}

/** Each call has the most specific rule that matches it. Of those, the strictest speaks for the pause. */
function governingRule(run: TaskRun, tools: readonly Tool[], calls: readonly ToolCall[]): Rule | undefined {
  const wildcards = ({ match = '' }: Rule): number => match.split('*').length;
  const bySpecificity = (one: Rule, other: Rule): number =>
    wildcards(one) - wildcards(other) || (other.match?.length ?? 0) - (one.match?.length ?? 0);
  const strictness = ({ timeoutPolicy }: Rule): number => STRICTNESS.indexOf(timeoutPolicy);

  const rules = settingsOf(run)
    .flatMap((settings) => settings.rules)
    .sort(bySpecificity);
  const matched = calls.flatMap((call) => {
    const tool = tools.find(({ name }) => name === call.name);
    return rules.find(({ match }) => match && matches(match, tool, call)) ?? [];
  });
  return matched.sort((one, other) => strictness(other) - strictness(one) || bySpecificity(one, other))[0];
}

function matches(pattern: string, tool: Tool | undefined, { name }: ToolCall): boolean {
  const addresses = [name, tool && `${tool.kind}:${name}`, tool?.endpoint && `${tool.kind}.${tool.endpoint}`];
  return addresses.some((address) => address !== undefined && fitsPattern(pattern, address));
}

/** `*` is any text. No regular expression, which many stars would keep busy for good. */
export function fitsPattern(pattern: string, text: string): boolean {
  const [head = '', ...middle] = pattern.split('*');
  const tail = middle.pop();
  if (tail === undefined) return text === pattern;
  let position = head.length;
  for (const piece of middle) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return text.startsWith(head) && text.endsWith(tail) && position <= text.length - tail.length;
}
