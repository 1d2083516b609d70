import type { StepTrace, TraceEvent } from '#shared/trace/trace';
import { printValue } from '#shared/values/print';
import { count } from '#shared/wording';

const TITLES: Readonly<Record<string, string>> = {
  http: 'HTTP',
  httpcalls: 'HTTP',
  apicalls: 'HTTP',
  llm: 'LLM',
};

export function stepTitle({ type }: StepTrace): string {
  return TITLES[type] ?? type.charAt(0).toUpperCase() + type.slice(1);
}

/** An event's share of its step's one-line summary. */
function headline(event: TraceEvent): string | undefined {
  switch (event.kind) {
    case 'rule':
      return event.outcome === 'success' ? `${event.name} → ${event.actions.join(', ')}` : undefined;
    case 'dialogue':
      return event.name;
    case 'property':
      return `${event.name} = ${printValue(event.value).slice(0, 80)}`;
    case 'http-attempt':
      return `${event.outcome.kind === 'reply' ? event.outcome.status : event.outcome.cause} ${event.request.method} ${event.request.url}`;
    case 'llm-task':
      return event.id;
    case 'llm-tool-call':
      return `${event.call.name}()`;
    case 'llm-approval':
      return 'waits for approval';
    case 'output-choice':
      return event.entries.length > 0 ? event.action : undefined;
    default:
      return undefined;
  }
}

/** What came of a step, in a line. Empty if it did nothing. */
export function summariseStep({ type, events, writes }: StepTrace): string {
  const headlines = events.flatMap((event) => headline(event) ?? []);
  if (headlines.length > 0) return headlines.join(' · ');
  if (type === 'dialogues') return writes.has('output') ? 'gave the answer' : '';
  const main = writes.get('expressions') ?? writes.get('input');
  if (main != null) return printValue(main);
  if (events.some(({ kind }) => kind === 'ruleGroup')) return 'no rule fired';
  const templates = events.filter(({ kind }) => kind === 'template').length;
  if (templates > 0) return `${count(templates, 'template')} rendered`;
  // This step files copies of every item, even of one that it leaves as it is.
  return type === 'templating' ? '' : [...writes.keys()].join(', ');
}

/** The worst that a step has to tell. */
export function troubleOf({ events }: StepTrace): 'error' | 'warning' | undefined {
  const levels = events.map((event) => {
    if (event.kind === 'note') return event.level;
    if (event.kind === 'llm-validation' || (event.kind === 'llm-call' && event.failure)) return 'warning';
    if (event.kind === 'llm-tool-result' && ['failed', 'unknown'].includes(event.outcome)) return 'warning';
    if (event.kind === 'template' && event.error !== undefined) return 'warning';
    return event.kind === 'http-attempt' && event.outcome.kind === 'failure' ? 'warning' : undefined;
  });
  return (['error', 'warning'] as const).find((level) => levels.includes(level));
}
