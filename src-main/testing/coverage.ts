import { writtenDocuments } from '#main/dialogues/origins';
import type { Bot } from '#main/engine/compile/bot';
import { entriesIn } from '#main/explanations/outputs';
import { rulesIn } from '#main/explanations/rules';
import { speakersIn } from '#shared/dialogues/speakers';
import type { Document } from '#shared/documents/kinds';
import { sourceKey, type Source } from '#shared/problems/source';
import { COVERED_KINDS, type Coverage, type CoveredKind } from '#shared/testing/results';
import type { Trace, TraceEvent } from '#shared/trace/trace';

export interface Coverable {
  readonly kind: CoveredKind;
  readonly name: string;
  readonly source: Source;
}

/** The dialogues that answered, rules that fired, outputs that were chosen, calls that were made and dictionary entries that were read. */
export function coveredBy({ steps }: Trace): string[] {
  return steps.flatMap(({ events }) => events.flatMap(sourcesOf)).map(sourceKey);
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
      return [event.source];
    case 'parse':
      return event.winner.items.flatMap(({ candidate: { kind, origin } }) =>
        origin?.kind === 'dictionary' && kind !== 'phrase-word' ? [origin.source] : [],
      );
    default:
      return [];
  }
}

export function coverablesIn(document: Document): Coverable[] {
  const listed = (kind: CoveredKind, list: string, names: readonly (string | undefined)[]): Coverable[] =>
    names.map((name = '', at) => ({ kind, name, source: { file: document.file, path: [list, at] } }));

  switch (document.kind) {
    case 'dialogues':
      return speakersIn(document as Document<'dialogues'>).map(({ name, source }) => ({ kind: 'dialogues', name, source }));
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
      return listed(
        'calls',
        'httpCalls',
        (document as Document<'http'>).content.httpCalls.map(({ name, request }) => name ?? request?.path),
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
