// Every expression that an agent's parsers can yield, indexed so that a rule is compared with only a few.
import {
  expressionsMatch,
  printExpression,
  readExpressions,
  type Expression,
} from '#main/engine/expressions/expression';
import { cuesOfExpressions } from '#main/engine/rules/cues';
import { containsRun } from '#main/engine/rules/sequence';
import type { Pipeline } from '#main/outline/pipeline';
import { slotsOf } from '#main/outline/slots';
import type { Document } from '#shared/documents/kinds';
import { addTo } from '#shared/grouping';
import { cached } from '../cached';
import { isOfKind } from '../family';
import { documentsOf } from '../pipelines';
import { meaningOf, offersIn } from './offers';
import { parsersOf, type ParserStep } from './parsers';

export interface Meanings {
  yields(wanted: Expression): boolean;
  /** Whether one entry or quick reply yields them all, in this order. */
  yieldsTogether(wanted: readonly Expression[]): boolean;
  isInDictionary(wanted: Expression): boolean;
  /** Whether it can come from what is known only at run time: a typed number or word, or a reply's data. */
  isOpen(wanted: Expression): boolean;
  hasName(name: string): boolean;
  argumentCounts(name: string): ReadonlySet<number>;
  spellings(): string[];
}

/** An expression, and the list in which an entry yields it. */
interface Yield {
  readonly expression: Expression;
  readonly list: readonly Expression[];
}

interface Index {
  readonly all: readonly Yield[];
  readonly byCue: ReadonlyMap<string, readonly Yield[]>;
  /** Those with a wildcard, which no cue can find. */
  readonly open: readonly Yield[];
  readonly argumentCounts: ReadonlyMap<string, ReadonlySet<number>>;
}

const BUILT_IN = new Map(
  Object.entries({
    integer: 'integer(*)',
    decimal: 'decimal(*)',
    punctuation: 'punctuation(*)',
    email: 'email(*)',
    time: 'time(*)',
    ordinalNumber: 'ordinal_number(*)',
  }),
);

function indexOf(lists: readonly (readonly Expression[])[]): Index {
  const all = lists.flatMap((list) => list.map((expression) => ({ expression, list })));
  const byCue = new Map<string, Yield[]>();
  const open: Yield[] = [];
  const argumentCounts = new Map<string, Set<number>>();
  for (const item of all) {
    const { name, args } = item.expression;
    argumentCounts.set(name, (argumentCounts.get(name) ?? new Set<number>()).add(args.length));
    const { cues, hasWildcard } = cuesOfExpressions([item.expression]);
    if (hasWildcard) open.push(item);
    else for (const cue of cues) addTo(byCue, cue, item);
  }
  return { all, byCue, open, argumentCounts };
}

const cuesOf = cached((wanted: Expression) => cuesOfExpressions([wanted]).cues);

function hasYield(index: Index, wanted: Expression, accepts: (item: Yield) => boolean = () => true): boolean {
  let rarest = index.all;
  for (const cue of cuesOf(wanted)) {
    const sharing = index.byCue.get(cue) ?? [];
    if (sharing.length < rarest.length) rarest = sharing;
  }
  const fits = (item: Yield): boolean => expressionsMatch(wanted, item.expression) && accepts(item);
  return rarest.some(fits) || index.open.some(fits);
}

const indexOfDocument = cached((document: Document): Index => {
  if (isOfKind(document, 'outputs')) return indexOf(offersIn(document).flat().map(meaningOf));
  const slots = slotsOf(document).filter(({ kind, role }) => kind === 'expressions' && role === 'defines');
  const texts = [...new Set(slots.map(({ text }) => text))];
  return indexOf(texts.map(document.kind === 'dictionary' ? readExpressions : readBuilt));
});

/** The expressions of quick replies that are built from a reply. Whatever a template decides is a wildcard. */
function readBuilt(template: string): Expression[] {
  if (template.trim() === '' || template.includes('{#')) return readExpressions('*');
  const widen = ({ name, args }: Expression): Expression => ({
    name: name.includes('*') ? '*' : name,
    args: args.map(widen),
  });
  return readExpressions(template.replace(/\{[^{}]*\}/g, '*')).map(widen);
}

const indexOfParser = cached(({ parser: { config }, extensions }: ParserStep): Index => {
  const builtIn = extensions.dictionaries.flatMap(({ name }) => BUILT_IN.get(name) ?? []);
  const leftOver = [config.includeUnknown ? 'unknown(*)' : '', config.includeUnused ? 'unused(*)' : ''];
  return indexOf([...builtIn, ...leftOver].map(readExpressions));
});

const ANYTHING = indexOf([readExpressions('*')]);

export const meaningsOf = cached((pipeline: Pipeline): Meanings => {
  const parsers = parsersOf(pipeline);
  const documents = documentsOf(pipeline).filter(({ kind }) => kind !== 'rules');
  const dictionaries = documents.filter(({ kind }) => kind === 'dictionary').map(indexOfDocument);
  // Of a parser with errors, nothing can be ruled out.
  const isSound = parsers.length === pipeline.steps.filter(({ type }) => type === 'parser').length;
  const indexes = [
    ...documents.map(indexOfDocument),
    ...parsers.map(indexOfParser),
    ...(isSound ? [] : [ANYTHING]),
  ].filter(({ all }) => all.length > 0);
  const hasName = (name: string): boolean =>
    indexes.some(({ argumentCounts }) => argumentCounts.has(name) || argumentCounts.has('*'));

  return {
    hasName,
    yields: (wanted) =>
      // A token such as `well,then` is read back as two arguments.
      (wanted.name === 'unknown' && wanted.args.length > 1 && hasName('unknown')) ||
      indexes.some((index) => hasYield(index, wanted)),
    yieldsTogether: (wanted) =>
      wanted
        .slice(0, 1)
        .some((first) =>
          indexes.some((index) =>
            hasYield(index, first, ({ list }) => containsRun(list, wanted, expressionsMatch)),
          ),
        ),
    isInDictionary: (wanted) => dictionaries.some((index) => hasYield(index, wanted)),
    isOpen: (wanted) =>
      indexes.some(({ open }) => open.some(({ expression }) => expressionsMatch(wanted, expression))),
    argumentCounts: (name) =>
      new Set(indexes.flatMap(({ argumentCounts }) => [...(argumentCounts.get(name) ?? [])])),
    spellings() {
      const expressions = indexes.flatMap(({ all }) => all.map(({ expression }) => expression));
      const widened = expressions.map(({ name, args }) => ({
        name,
        args: args.map(() => ({ name: '*', args: [] })),
      }));
      return [...new Set([...expressions, ...widened].map(printExpression))];
    },
  };
});
