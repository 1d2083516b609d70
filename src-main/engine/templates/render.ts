import type { Source } from '#shared/problems/source';
import type { TemplateEvent } from '#shared/trace/trace';
import type { ValueMap } from '#shared/values/value';
import { templateData } from '../turn/template-data';
import type { Turn } from '../turn/turn';
import { holds } from './conditions';
import { Missing, Names, toPlainValue, type Datum } from './datum';
import { forEachRound } from './loops';
import { CONVERSATION_LOG } from './members/conversation-log';
import { cachingParser } from './parse-cache';
import { checkLength, fail, RenderFailure, Rendering, type Scope } from './rendering';
import { run, runInside } from './run';
import { excerpt } from './syntax/fault';
import { isTemplate, type Parsed } from './syntax/parse';
import type { Body, Path } from './syntax/tree';

interface Failed {
  readonly ok: false;
  /** What is wrong, then the remedy. */
  readonly error: string;
}

export type Rendered = { readonly ok: true; readonly text: string } | Failed;
export type RenderedRows = { readonly ok: true; readonly rows: string[][] } | Failed;

/** The loop `{#for alias in list}{#if filter}…`, with several texts to render in each round. */
export interface Repetition {
  readonly list: string;
  readonly alias: string;
  readonly filter?: string;
  readonly bodies: readonly string[];
}

type Lookups = Map<Path, Datum>;

const parse = cachingParser({ embedded: false });
const parseEmbedded = cachingParser({ embedded: true });

/** Renders a text and traces how. `data` defaults to the turn's own. What a failure means is up to the caller. */
export function renderTemplate(turn: Turn, text: string, source: Source, data?: ValueMap): Rendered {
  if (!isTemplate(text)) return { ok: true, text };
  const rendering = startRendering(turn, data ?? templateData(turn));
  const lookups: Lookups = (rendering.lookups = new Map());
  try {
    const result = run(bodyOf(parse(text)), { rendering, scope: rendering.root });
    turn.note({ kind: 'template', source, template: text, result, lookups: listLookups(lookups) });
    noteWarnings(rendering, source);
    return { ok: true, text: result };
  } catch (failure) {
    return noteFailure(turn, failure, { source, template: text, lookups: listLookups(lookups) });
  }
}

/** One row of rendered bodies for each item that passes the filter. */
export function renderEach(turn: Turn, repetition: Repetition, source: Source, data: ValueMap): RenderedRows {
  const { list, alias, filter, bodies } = repetition;
  const rendering = startRendering(turn, data);
  const head = tracked(`{#for ${alias} in ${list}}${filter ? `{#if ${filter}}…{/if}` : '…'}{/for}`);
  const columns = bodies.map(tracked);
  let running = head;
  const enter = (template: typeof head): void => {
    running = template;
    rendering.lookups = template.lookups;
  };

  try {
    const [loop, ...rest] = bodyOf(parse(head.template));
    if (loop?.kind !== 'loop' || rest.length > 0)
      fail('The list and the filter hold a }. Write both without braces.');
    const [first] = loop.body;
    const condition = first?.kind === 'if' ? first.branches[0]?.condition : undefined;
    const parsed = columns.map((column) => {
      enter(column);
      return { column, body: bodyOf(parseEmbedded(column.template)) };
    });

    const rows: string[][] = [];
    let length = 0;
    enter(head);
    forEachRound(loop, { rendering, scope: rendering.root }, (call) => {
      enter(head);
      if (condition && !holds(condition, call)) return;
      const row = parsed.map(({ column, body }) => {
        enter(column);
        const text = run(body, call);
        checkLength((length += text.length));
        return text;
      });
      rows.push(row);
    });

    const results = [rows.map((row) => row.join(' ')), ...columns.map((_, at) => rows.map((row) => row[at]))];
    for (const [at, { template, lookups }] of [head, ...columns].entries()) {
      if (!isTemplate(template)) continue;
      turn.note({
        kind: 'template',
        source,
        template,
        result: results[at]?.join('\n'),
        lookups: listLookups(lookups),
      });
    }
    noteWarnings(rendering, source);
    return { ok: true, rows };
  } catch (failure) {
    return noteFailure(turn, failure, {
      source,
      template: running.template,
      lookups: listLookups(running.lookups),
    });
  }
}

function tracked(template: string): { readonly template: string; readonly lookups: Lookups } {
  return { template, lookups: new Map() };
}

function startRendering(turn: Turn, data: ValueMap): Rendering {
  const subject = new Names((name) => (name === 'conversationLog' ? CONVERSATION_LOG : data.get(name)));
  return new Rendering(turn, { subject, outer: undefined }, renderEvaluated);
}

/** `eval` parses any text, and counts as a round so that it cannot multiply without end. */
function renderEvaluated(text: string, scope: Scope, rendering: Rendering): string {
  rendering.countRounds(1);
  rendering.spendOnParsing(text);
  const { lookups } = rendering;
  rendering.lookups = undefined;
  const result = runInside(bodyOf(parse(text)), { rendering, scope });
  rendering.lookups = lookups;
  return result;
}

function bodyOf(parsed: Parsed): Body {
  return parsed.fault ? fail(parsed.fault.message) : parsed.body;
}

function listLookups(lookups: Lookups): TemplateEvent['lookups'] {
  return Array.from(lookups, ([{ start, end }, datum]) =>
    datum instanceof Missing ? { start, end } : { start, end, value: toPlainValue(datum) },
  );
}

function noteWarnings({ turn, warnings }: Rendering, source: Source): void {
  for (const message of warnings.values()) turn.note({ kind: 'note', level: 'warning', source, message });
}

function noteFailure(
  turn: Turn,
  failure: unknown,
  event: Pick<TemplateEvent, 'source' | 'template' | 'lookups'>,
): Failed {
  if (!(failure instanceof RenderFailure)) throw failure;
  const { expression, message } = failure;
  const error = expression === undefined ? message : `In {${excerpt(expression)}}: ${message}`;
  turn.note({ kind: 'template', ...event, result: undefined, error });
  return { ok: false, error };
}
