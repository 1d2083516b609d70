// Conditions and watches are the bot's own template language, run on a copy so that they cannot disturb a turn.
import { recordingOn, replayWorld, type Premises } from '#main/conversations/recording';
import { renderTemplate } from '#main/engine/templates/render';
import { isTemplate, parseTemplate } from '#main/engine/templates/syntax/parse';
import { Turn } from '#main/engine/turn/turn';
import type { WatchResult } from '#shared/contract/debugger';
import { EMPTY_MEMORY, type History, type Properties, type TurnMemory } from '#shared/conversation/memory';
import type { Participants } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';

/** Memory as an expression sees it. */
export interface Snapshot {
  readonly participants: Participants;
  readonly premises: Premises;
  /** The turns before `current`. */
  readonly history: History | undefined;
  readonly current: TurnMemory | undefined;
  readonly properties: Properties;
}

const NOWHERE = { file: '', path: [] };
const COMPARISON = /^!|\s(==|!=|<=?|>=?|&&|eq|ne|is|gt|ge|lt|le|and)\s/;

const asTemplate = (condition: string): string => `{#if ${condition}}true{#else}false{/if}`;

export function requireCondition(condition: string): void {
  const fault = condition === '' ? undefined : parseTemplate(asTemplate(condition)).fault;
  if (!fault) return;
  const remedy = "Write it as in {#if …}, such as properties.city == 'Vienna'.";
  throw new Refusal('invalid', `This is no condition. ${fault.message} ${remedy}`);
}

export function test(condition: string, snapshot: Snapshot): WatchResult {
  const rendered = renderTemplate(turnOf(snapshot), asTemplate(condition), NOWHERE);
  const expression = condition;
  return rendered.ok
    ? { expression, value: rendered.text === 'true' }
    : { expression, error: rendered.error };
}

/** Takes a path with its methods, a comparison, or a whole template. */
export function evaluate(expression: string, snapshot: Snapshot): WatchResult {
  const isWhole = isTemplate(expression);
  if (!isWhole && COMPARISON.test(expression.replace(/'[^']*'|"[^"]*"/g, "''")))
    return test(expression, snapshot);
  const template = isWhole ? expression : `{${expression}}`;
  if (!isTemplate(template)) return { expression, error: 'Start with a name, such as properties.city.' };

  const turn = turnOf(snapshot);
  turn.tracer.begin('watch', NOWHERE);
  const rendered = renderTemplate(turn, template, NOWHERE);
  if (!rendered.ok) return { expression, error: rendered.error };
  // The lookup has the value with its type, where the text has only its print.
  const whole = turn.tracer.trace.steps[0]?.events
    .flatMap((event) => (event.kind === 'template' ? event.lookups : []))
    .find(({ start, end }) => start === 1 && end === template.length - 1);
  return { expression, value: whole ? whole.value : rendered.text };
}

function turnOf({ participants, premises, history, current, properties }: Snapshot): Turn {
  const setting = {
    participants: { ...participants, ...premises.ids },
    world: replayWorld(recordingOn(premises)),
  };
  return new Turn(
    { ...EMPTY_MEMORY, history, properties },
    setting,
    current && { ...current, records: new Map() },
  );
}
