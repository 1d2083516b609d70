import { writtenDocuments } from '#main/dialogues/origins';
import type { Bot } from '#main/engine/compile/bot';
import { entriesIn } from '#main/explanations/outputs';
import { rulesIn } from '#main/explanations/rules';
import { speakersIn } from '#shared/dialogues/speakers';
import type { Document } from '#shared/documents/kinds';
import type { LlmTask } from '#shared/documents/llm';
import { inside, sourceKey, type Source } from '#shared/problems/source';
import { COVERED_KINDS, type Coverage, type CoveredKind } from '#shared/testing/results';
import { allEventsOf } from '#shared/trace/nesting';
import type { Trace, TraceEvent } from '#shared/trace/trace';

export interface Coverable {
  readonly kind: CoveredKind;
  readonly name: string;
  readonly source: Source;
}

/** The dialogues that answered, rules that fired, outputs that were chosen, calls that were made, tasks and tools that ran and dictionary entries that were read. */
export function coveredBy({ steps }: Trace): string[] {
  return steps.flatMap(({ events }) => allEventsOf(events).flatMap(sourcesOf)).map(sourceKey);
}

/** `covered` holds what `coveredBy` gave. A file that bots share counts once. */
export function coverageOf(bots: readonly Bot[], covered: ReadonlySet<string>): Coverage {
  const documents = new Map(bots.flatMap(writtenDocuments).map((document) => [document.file, document]));
  const all = [...documents.values()].flatMap(coverablesIn);
  const tallies = COVERED_KINDS.map((kind) => {
    const own = all.filter((each) => each.kind === kind);
    const missed = own
      .filter(({ source }) => !covered.has(sourceKey(source)))
      .map(({ name, source }) => ({ name, source }));
    return [kind, { total: own.length, missed }];
  });
  return Object.fromEntries(tallies) as Coverage;
}

function sourcesOf(event: TraceEvent): readonly Source[] {
  switch (event.kind) {
    case 'rule':
      return event.outcome === 'success' ? [event.source] : [];
    case 'output-choice':
      return event.entries;
    case 'dialogue':
    case 'http-call':
    case 'llm-task':
      return [event.source];
    case 'llm-tool-result':
      return event.outcome === 'ran' || event.outcome === 'cached' ? [event.source] : [];
    case 'parse':
      return event.winner.items.flatMap(({ candidate: { kind, origin } }) =>
        origin?.kind === 'dictionary' && kind !== 'phrase-word' ? [origin.source] : [],
      );
    default:
      return [];
  }
}

function coverablesIn(document: Document): Coverable[] {
  const listed = (kind: CoveredKind, list: string, names: readonly (string | undefined)[]): Coverable[] =>
    names.map((name = '', at) => ({ kind, name, source: { file: document.file, path: [list, at] } }));

  switch (document.kind) {
    case 'dialogues':
      return speakersIn(document as Document<'dialogues'>).map(({ name, source }) => ({
        kind: 'dialogues',
        name,
        source,
      }));
    case 'rules':
      return rulesIn(document as Document<'rules'>).map(({ name, source }) => ({
        kind: 'rules',
        name,
        source,
      }));
    case 'outputs':
      return entriesIn(document as Document<'outputs'>).map(({ action = '', timesOccurred, source }) => ({
        kind: 'outputs',
        name: timesOccurred === 0 ? action : `${action} (timesOccurred ${timesOccurred})`,
        source,
      }));
    case 'http':
      return (document as Document<'http'>).content.httpCalls.map(({ name, request, actions }, at) => ({
        // Only a model can make a call that has no action.
        kind: name && !actions?.length ? 'tools' : 'calls',
        name: name ?? request?.path ?? '',
        source: { file: document.file, path: ['httpCalls', at] },
      }));
    case 'llm':
      return (document as Document<'llm'>).content.tasks.flatMap((task, at) =>
        coverablesOfTask(task, { file: document.file, path: ['tasks', at] }),
      );
    case 'dictionary': {
      const { words, phrases, regExs } = (document as Document<'dictionary'>).content;
      return [
        ...listed(
          'entries',
          'words',
          words.map(({ word }) => word),
        ),
        ...listed(
          'entries',
          'phrases',
          phrases.map(({ phrase }) => phrase),
        ),
        ...listed(
          'entries',
          'regExs',
          regExs.map(({ regEx }) => regEx),
        ),
      ];
    }
    default:
      return [];
  }
}

/** Built-in tools count by the group, which is all that a task names of them. */
function coverablesOfTask(task: LlmTask, source: Source): Coverable[] {
  const { id = 'Unnamed', enableBuiltInTools, builtInToolsWhitelist: groups } = task;
  const tools =
    groups.length > 0
      ? groups.map((name, at) => ({ name, source: inside(source, 'builtInToolsWhitelist', at) }))
      : [{ name: `The built-in tools of ${id}`, source: inside(source, 'enableBuiltInTools') }];
  return [
    { kind: 'tasks', name: id, source },
    ...(enableBuiltInTools ? tools : []).map((tool) => ({ kind: 'tools' as const, ...tool })),
  ];
}
