// What the engine did, a line for each thing worth knowing. The inspector has the rest.
import { momentAt, type Conversation } from '#main/conversations/conversation';
import { printExpressions } from '#main/engine/expressions/expression';
import type { Project } from '#main/project/project';
import type { LogLine, LogTopic } from '#shared/contract/console';
import { SECRET_MASK } from '#shared/conversation/actions';
import { textOf } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import { isError } from '#shared/problems/problem';
import { startOf, type Source } from '#shared/problems/source';
import type { TraceEvent } from '#shared/trace/trace';
import { writeJson } from '#shared/values/write-json';
import { shortenTo } from '#shared/wording';
import { viewMoment } from '../conversation-views';

type Said = readonly [topic: LogTopic, text: string];

const LONGEST_TEXT = 500;
const MOST_EVENTS = 200;
const MOST_FILES = 10;

export function logMoment(project: Project, conversation: Conversation, position: number): LogLine[] {
  const { stimulus, run, failure } = momentAt(conversation, position);
  const { actions, output } = viewMoment(conversation, position);
  const line = ([topic, text]: Said, source?: Source): LogLine => ({
    topic,
    text: shortenTo(LONGEST_TEXT, text),
    location: source?.file ? project.locate(source) : undefined,
  });
  // Expressions and properties would spell the secret out.
  const events = isSecret(stimulus) ? [] : (run?.trace.steps.flatMap((step) => step.events) ?? []);
  const told = events.flatMap((event) => {
    const said = describeEvent(event);
    return said ? [{ said, source: event.source }] : [];
  });
  const leftOut = told.length - MOST_EVENTS;
  return [
    line(['turn', describeStimulus(stimulus)]),
    ...told.slice(0, MOST_EVENTS).map(({ said, source }) => line(said, source)),
    ...(leftOut > 0
      ? [line(['warning', `${leftOut} more lines are left out. The Inspector has them.`])]
      : []),
    ...(actions.length > 0 ? [line(['actions', actions.join(', ')])] : []),
    ...output.map((item) => line(['says', textOf(item)])),
    ...(failure ? [line(['error', `The turn failed: ${failure.message}`], failure.source)] : []),
  ];
}

export function logReload(project: Project, changed: readonly string[]): LogLine[] {
  if (changed.length > MOST_FILES) return [{ topic: 'reload', text: `${changed.length} files changed` }];
  return changed.flatMap((file): LogLine[] => {
    if (!project.files().includes(file)) return [{ topic: 'reload', text: `${file} is gone` }];
    const fault = project.faults(file).find(isError);
    return [
      fault
        ? { topic: 'error', text: `Not reloaded: ${fault.message}`, location: fault }
        : { topic: 'reload', text: 'Changed on disk', location: startOf(file) },
    ];
  });
}

export function isSecret(stimulus: Stimulus): boolean {
  return stimulus.kind === 'say' && stimulus.context.get('secretInput')?.value === 'true';
}

function describeStimulus(stimulus: Stimulus): string {
  if (stimulus.kind === 'say') return isSecret(stimulus) ? SECRET_MASK : JSON.stringify(stimulus.input);
  if (stimulus.kind === 'resume') return `(${stimulus.verdict.toLowerCase()})`;
  return stimulus.kind === 'set-state' ? `(state set to ${stimulus.state})` : `(${stimulus.kind})`;
}

function describeEvent(event: TraceEvent): Said | undefined {
  switch (event.kind) {
    case 'parse':
      return event.expressions.length > 0 ? ['parse', printExpressions(event.expressions)] : undefined;
    case 'rule':
      return event.outcome === 'success' ? ['rule', `"${event.name}" fired`] : undefined;
    case 'dialogue':
      return ['dialogue', `"${event.name}" answered`];
    case 'property':
      return [
        'property',
        `${event.name} = ${event.scope === 'secret' ? SECRET_MASK : writeJson(event.value)}`,
      ];
    case 'http-attempt': {
      const { request, outcome } = event;
      const sent = `${request.method} ${request.url}`;
      return outcome.kind === 'reply'
        ? ['request', `${sent}: ${outcome.status}`]
        : ['warning', `${sent}: ${outcome.message}`];
    }
    case 'http-detached':
      return ['request', `${event.request.method} ${event.request.url}, not waited for`];
    case 'template':
      return event.error === undefined ? undefined : ['warning', `A template failed: ${event.error}`];
    case 'note':
      return event.level === 'info' ? undefined : [event.level, event.message];
    default:
      return undefined;
  }
}
