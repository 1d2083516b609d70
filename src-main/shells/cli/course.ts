// A turn as `botbench chat --explain` explains it.
import { eventsIn, type Course } from '#main/explanations/course';
import { whyAnswered, whyDialogue } from '#main/explanations/dialogues';
import { whyRule } from '#main/explanations/rules';
import { nearestMisses, whySilent } from '#main/explanations/silence';
import type { Project } from '#main/project/project';
import { kindOf } from '#shared/documents/kinds';
import type { Explanation } from '#shared/trace/explanation';
import type { TraceEvent } from '#shared/trace/trace';
import { writeJson } from '#shared/values/write-json';
import { explanationJson, explanationLines, placeOf } from './reports';

export function courseAsLines(project: Project, course: Course): string[] {
  const steps = course.trace.steps.flatMap(({ type, durationMs, writes, events }) => {
    const expressions = writes.get('expressions');
    const lines = [
      ...(typeof expressions === 'string' ? [expressions] : []),
      ...events.flatMap((event) => {
        const text = describeEvent(course, event);
        return text === undefined ? [] : [`${text} (${placeOf(project, event.source)})`];
      }),
    ];
    return lines.map(
      (line, at) => `${(at === 0 ? `${type} ${durationMs.toFixed(1)} ms` : '').padEnd(20)}${line}`,
    );
  });
  return [...steps, ...whyNots(course).flatMap((each) => explanationLines(project, each))].map(
    (line) => `    | ${line}`,
  );
}

export function courseAsJson(project: Project, course: Course): object {
  const fired = eventsIn(course.trace.steps, 'rule').filter(({ outcome }) => outcome === 'success');
  return {
    expressions: course.turn.fields.expressions ?? '',
    fired: fired.map((rule) => ({ name: rule.name, ...explanationJson(project, whyRule(course, rule)) })),
    answered: whyAnswered(course).map((each) => explanationJson(project, each)),
    whyNot: whyNots(course).map((each) => explanationJson(project, each)),
  };
}

export function whyNots(course: Course): Explanation[] {
  const silence = whySilent(course);
  return silence ? [silence] : nearestMisses(course);
}

function describeEvent(course: Course, event: TraceEvent): string | undefined {
  switch (event.kind) {
    case 'rule':
      return event.outcome === 'success' ? whyRule(course, event).sentence : undefined;
    case 'dialogue':
      return whyDialogue(course, event).sentence;
    case 'property':
      return `${event.name} = ${writeJson(event.value)}, ${event.scope}`;
    case 'http-attempt':
      return `${event.request.method} ${event.request.url} → ${event.outcome.kind === 'reply' ? event.outcome.status : event.outcome.cause}`;
    case 'delivery':
      return event.list === 'output' && kindOf(event.source.file) !== 'dialogues'
        ? `answers ${'action' in event.cause ? event.cause.action : `the context ${event.cause.contextKey}`}`
        : undefined;
    case 'note':
      return `${event.level}: ${event.message}`;
    default:
      return undefined;
  }
}
