// What a task offers its model, which depends on the whole agent.
import type { Pipeline } from '#main/outline/pipeline';
import { isAgentMode, type LlmTask } from '#shared/documents/llm';
import { inside } from '#shared/problems/source';
import { cached } from '../cached';
import { ofKind, type PipelineFinding } from '../family';
import { keyOf } from '../fixes';
import { callsIn, callsOf, type PlacedCall } from '../http/calls';
import { nearMiss } from '../near-miss';
import { absence, changeTo, warning } from '../warning';
import { headOf, setting, tasksOf, type PlacedTask } from './tasks';

const TOOL_STEP = 'eddi://ai.labs.httpcalls';
const MOST_NAMED = 3;

/** The named calls that the server finds for a model. */
const httpToolsOf = cached(({ steps }: Pipeline): readonly PlacedCall[] =>
  ofKind(
    steps.filter(({ step }) => step.type === TOOL_STEP).flatMap(({ documents }) => documents),
    'http',
  )
    .flatMap(callsIn)
    .filter(({ call }) => call.name),
);

/** A description has no other use, so it shows that the author means the call as a tool. */
function isMeantAsTool({ call }: PlacedCall): boolean {
  return Boolean(call.name && call.description);
}

function takesTools(task: LlmTask): boolean {
  return !task.modelCascade?.enabled || task.modelCascade.steps.length === 0 || isAgentMode(task);
}

export function offersTools(pipeline: Pipeline, task: LlmTask): boolean {
  const hasHttp = task.enableHttpCallTools && httpToolsOf(pipeline).length > 0;
  const hasMcp = task.enableMcpCallTools && pipeline.steps.some(({ type }) => type === 'mcp');
  return takesTools(task) && (hasHttp || hasMcp || task.enableBuiltInTools || task.a2aAgents.length > 0);
}

export function toolFindings(pipeline: Pipeline): PipelineFinding[] {
  const tasks = tasksOf(pipeline);
  const offering = tasks.filter(({ task }) => task.enableHttpCallTools);
  const tools = httpToolsOf(pipeline);
  return [
    ...offering.flatMap((placed) => offerFindings(placed, tools)),
    ...(offering.some(({ task }) => takesTools(task))
      ? [...tools.flatMap(withoutReply), ...missedSteps(pipeline)]
      : []),
    ...tasks.flatMap((placed) => [...unknownLookup(placed, pipeline), ...memoryOff(placed, pipeline)]),
  ];
}

function offerFindings(placed: PlacedTask, tools: readonly PlacedCall[]): PipelineFinding[] {
  const { task, source } = placed;
  const meant = tools.filter(isMeantAsTool);
  if (!takesTools(task)) {
    const message = `A cascade offers tools only if "enableBuiltInTools" is on or "tools" is not empty, so the model never gets ${namesOf(meant)}. Put any name into "tools", or set "enableHttpCallTools" to false.`;
    return meant.length > 0
      ? [warning('llm-cascade-without-tools', keyOf(source, 'modelCascade'), message)]
      : [];
  }
  const findings: PipelineFinding[] = [];
  const unmeant = tools.filter((tool) => !isMeantAsTool(tool));
  if (unmeant.length > 0) {
    const message = `The model may make every named HTTP call of the agent, whatever its actions, and so also ${namesOf(unmeant)}. Set "enableHttpCallTools" to false, or give each call a "description" if it is meant as a tool.`;
    findings.push(
      warning(
        'llm-calls-as-tools',
        headOf(placed),
        message,
        meant.length === 0 && setting(source, 'enableHttpCallTools', false),
      ),
    );
  }
  const writing = meant.filter(
    ({ call }) => !/^(get|head)$/i.test(call.request?.method ?? 'GET') && call.name !== task.httpCallRag,
  );
  if (task.enableToolCaching && writing.length > 0) {
    const message = `If the model repeats ${namesOf(writing)} with the same arguments, the server answers from its cache and sends nothing. Set "enableToolCaching" to false.`;
    findings.push(
      warning('llm-cached-write', headOf(placed), message, setting(source, 'enableToolCaching', false)),
    );
  }
  return findings;
}

function withoutReply(tool: PlacedCall): PipelineFinding[] {
  const { call, source } = tool;
  // A name without "saveResponse" has a warning of its own.
  if (!isMeantAsTool(tool) || call.saveResponse || call.fireAndForget || call.responseObjectName) return [];
  const message =
    'Without "saveResponse" the model gets only the status of this call, and not its reply. Set it to true, and name the reply.';
  const edits = [
    setting(source, 'saveResponse', true),
    setting(source, 'responseObjectName', `${call.name}Reply`),
  ].flatMap((fix) => fix.edits);
  return [
    warning('llm-tool-without-reply', inside(source, 'name'), message, { title: 'Save the reply', edits }),
  ];
}

function missedSteps({ steps }: Pipeline): PipelineFinding[] {
  return steps.flatMap(({ type, step, source, documents }) => {
    const missed =
      type === 'http' && step.type !== TOOL_STEP
        ? ofKind(documents, 'http').flatMap(callsIn).filter(isMeantAsTool)
        : [];
    const place = inside(source, 'type');
    const message = `The server looks for tools only in steps of type ${TOOL_STEP}, so the model never gets ${namesOf(missed)}. Change the type.`;
    return missed.length > 0 ? warning('llm-tools-missed', place, message, changeTo(place, TOOL_STEP)) : [];
  });
}

function unknownLookup(
  { task: { httpCallRag: name }, source }: PlacedTask,
  pipeline: Pipeline,
): PipelineFinding[] {
  const names = httpToolsOf(pipeline).flatMap(({ call }) => call.name ?? []);
  if (!name || names.includes(name)) return [];
  const place = inside(source, 'httpCallRag');
  const isMissed = callsOf(pipeline).some(({ call }) => call.name === name);
  const meant = isMissed ? undefined : nearMiss(name, names);
  const remedy = isMissed
    ? `Give its step the type ${TOOL_STEP}.`
    : meant
      ? `Did you mean "${meant}"?`
      : 'Name one of the agent’s calls.';
  const message = `The server finds no HTTP call "${name}", and asks the model without looking anything up. ${remedy}`;
  return [absence('llm-unknown-lookup', place, message, meant !== undefined && changeTo(place, meant))];
}

function memoryOff({ task, source }: PlacedTask, { agent }: Pipeline): PipelineFinding[] {
  const at = task.builtInToolsWhitelist.indexOf('usermemory');
  if (at < 0 || (agent.content.enableMemoryTools && agent.content.userMemoryConfig)) return [];
  const message = `The model gets no memory tools unless the agent has both "enableMemoryTools" and "userMemoryConfig". Add them to ${agent.file}.`;
  return [absence('llm-memory-off', inside(source, 'builtInToolsWhitelist', at), message)];
}

function namesOf(calls: readonly PlacedCall[]): string {
  const named = calls
    .slice(0, MOST_NAMED)
    .map(({ call }) => call.name)
    .join(', ');
  return calls.length > MOST_NAMED ? `${named} and ${calls.length - MOST_NAMED} more` : named;
}
