// Finds the phrasing that answers. Each is filed under its rarest word, so a message meets only a few.
import { listOf } from '#shared/dialogues/dialogue-file';
import { isAlwaysRead, rankByRarity } from '#shared/dialogues/phrasing';
import { base64 } from './buttons';
import { collectionFlags, triggerFlag } from './collections';
import { scratch, setScratch, type Placed } from './drafts';
import { WORDS } from './line';
import { EXPAND, markOf, patternOf } from './pattern';
import { ownProperty, usesOf, type Phrasing, type Plan } from './plan';
import { each, given, json, lookUp, stored, textLiteral, when } from './qute';
import { ANSWERED_ACTION } from './replies';

/** An earlier step has taken the turn. */
export const DEFERRED_FLAG = '!deferred;';

export function topicProperty(plan: Plan): string {
  return ownProperty(plan, 'topic');
}

export function topicFlag(topic: string): string {
  return `@${base64(topic)};`;
}

/** Sets `flags`, what holds of the whole turn; `matches`; their `ranking`; and the `choice` among them. */
export function choiceInstructions(plan: Plan): Placed[] {
  const { root } = plan;
  const flags = `@{encoder:base64(${stored(topicProperty(plan))})};${when(isDeferred(plan), DEFERRED_FLAG)}${collectionFlags(plan)}`;
  return [
    setScratch('flags', flags, root),
    setScratch(
      'candidates',
      when(`!${scratch('flags')}.contains('${DEFERRED_FLAG}')`, candidates(plan)),
      root,
    ),
    setScratch('matches', matches(), root),
    setScratch('ranking', ranking(rankWidth(plan)), root),
    ...choose(plan, scratch('ranking')),
  ];
}

/** Sets `choice` to the first of `ranks`, and `captures` to what that phrasing found. */
export function choose(plan: Plan, ranks: string): Placed[] {
  const choice = given({ ranks }, when('ranks', `{ranks.substring(1, ${rankWidth(plan) + 1})}`));
  const captures = given(
    { all: `${scratch('matches')}.concat('/')`, from: `all.indexOf(str:concat('/', ${scratch('choice')}))` },
    when(scratch('choice'), "{all.substring(from, all.indexOf('/', from + 1))}"),
  );
  return [
    setScratch('choice', choice, plan.root),
    ...(plan.asked.length > 0 ? [setScratch('captures', captures, plan.root)] : []),
  ];
}

function rankWidth({ phrasings }: Plan): number {
  return phrasings[0]?.rank.length ?? 1;
}

function isDeferred({ content }: Plan): string {
  const actions = listOf(content.defer);
  if (actions.includes('*')) return 'memory.current.actions.size > 1';
  return [ANSWERED_ACTION, ...actions]
    .map((action) => `memory.current.actions.contains(${textLiteral(action)})`)
    .join(' || ');
}

/** For each phrasing: a comma, then its rank, two texts that the line must hold, its pattern and its captures. */
function candidates({ phrasings }: Plan): string {
  const rarestFirst = rankByRarity(phrasings.map(({ listed }) => listed.elements));
  const byWord = new Map<string, string>();
  for (const phrasing of phrasings) {
    const [anchor = '', ...others] = rarestFirst(phrasing.listed.elements);
    byWord.set(anchor, `${byWord.get(anchor) ?? ''},${json(candidate(phrasing, others))}`);
  }
  const wordless = byWord.get('') ?? '';
  byWord.delete('');
  const found = when('words.indexOf(word) == word_index', lookUp(byWord, 'word'));
  return wordless + given({ words: WORDS }, each('word', 'words', found));
}

function candidate(phrasing: Phrasing, words: readonly string[]): string[] {
  const { topic } = phrasing.dialogue;
  const uses = usesOf(phrasing);
  const flags = [
    ...(isAlwaysRead(topic) ? [] : [topicFlag(topic)]),
    ...uses.flatMap(({ slot, trigger }) => (trigger === undefined ? [] : triggerFlag(slot, trigger))),
  ];
  const marks = uses.flatMap(({ slot }) => markOf(slot) ?? []).map((mark) => `<${mark}:`);
  const [first = '', second = ''] = [...flags, ...words.map((word) => `~${word};`), ...marks];
  const { source, captures } = patternOf(phrasing.parts);
  const lookaheads = flags.map((flag) => `(?=[^#]*${flag.replaceAll('+', '\\+')})`).join('');
  return [phrasing.rank, first, second, lookaheads + source, captures];
}

/** For each candidate that matches: a slash, its rank and its captures. */
function matches(): string {
  const found = `/{entry.get(0)}${when('entry.get(4)', '{line.replaceFirst(pattern, entry.get(4))}')}`;
  const test = given({ pattern: `entry.get(3)${EXPAND}` }, when('line.matches(pattern)', found));
  const entries = `json:deserialize(str:concat('[[]', ${scratch('candidates')}, ']'))`;
  return given(
    { line: `${scratch('flags')}.concat(${scratch('line')})` },
    each('entry', entries, when('entry && line.contains(entry.get(1)) && line.contains(entry.get(2))', test)),
  );
}

/** The ranks of the matches in order. Templates cannot sort, so it counts upwards digit by digit. */
function ranking(width: number): string {
  const extend = (depth: number): string => {
    const prefix = `prefix${depth}`;
    if (depth === width) return `{${prefix}}`;
    const next = `prefix${depth + 1}`;
    const deeper = when(`${scratch('matches')}.contains(${next})`, extend(depth + 1));
    return each('digit', '10', given({ [next]: `str:concat(${prefix}, digit_index)` }, deeper));
  };
  return given({ prefix0: "'/'" }, extend(0));
}
