import type { Analytics, Exit, FrequentInput, Outcome, UnansweredInput } from '#shared/contract/analytics';
import { SECRET_MASK } from '#shared/conversation/actions';
import { wordsOf } from '#shared/dialogues/words';
import type { JudgedLog, JudgedTurn } from './judge';
import { timelineOf } from './timeline';

const MOST_RANKED = 20;
const MOST_UNANSWERED = 100;
const LONGEST_COUNTED = 10;

export function summarise({ turns, endings, ...log }: JudgedLog): Analytics {
  const outcomes: Record<Outcome, number> = { answered: 0, fallback: 0, silent: 0, failed: 0 };
  for (const { outcome } of turns) outcomes[outcome]++;
  const listed = turns.filter(({ input }) => input !== '' && input !== SECRET_MASK);
  return {
    ...log,
    conversations: endings.length,
    turns: turns.length,
    outcomes,
    secretTurns: turns.filter(({ input }) => input === SECRET_MASK).length,
    timeline: timelineOf(turns),
    inputs: frequentInputs(listed),
    unanswered: unansweredInputs(listed),
    exits: exitsOf(endings),
    lengths: Array.from(
      { length: LONGEST_COUNTED + 1 },
      (_, at) => endings.filter(({ length }) => Math.min(length, LONGEST_COUNTED) === at).length,
    ),
  };
}

function frequentInputs(turns: readonly JudgedTurn[]): FrequentInput[] {
  return ranked(turns, wordingOf, MOST_RANKED).map(({ latest, all }) => ({
    input: latest.input,
    ...tally(all),
  }));
}

function unansweredInputs(turns: readonly JudgedTurn[]): UnansweredInput[] {
  const missed = turns.flatMap(({ outcome, ...turn }) =>
    outcome === 'answered' ? [] : { ...turn, outcome },
  );
  return ranked(missed, (turn) => `${turn.agent}\n${wordingOf(turn)}`, MOST_UNANSWERED).map(
    ({ latest: { input, agent, conversation, time, outcome, fallbacks }, all }) => ({
      input,
      count: all.length,
      agent,
      conversation,
      time,
      outcome,
      fallbacks,
    }),
  );
}

/** By action rather than by text, since a template or a random choice words one reply in many ways. */
function exitsOf(endings: JudgedLog['endings']): Exit[] {
  const keyOf = ({ last: { agent, origins, reply } }: (typeof endings)[number]): string =>
    origins.length > 0 ? [agent, ...origins].join('\n') : reply;
  return ranked(endings, keyOf, MOST_RANKED).map(({ latest, all }) => ({
    reply: latest.last.reply,
    ...tally(all.map(({ last }) => last)),
    ended: all.filter(({ isEnded }) => isEnded).length,
  }));
}

function wordingOf({ input }: JudgedTurn): string {
  return wordsOf(input).join(' ') || input;
}

function tally(turns: readonly JudgedTurn[]): { answered: number; unanswered: number } {
  const answered = turns.filter(({ outcome }) => outcome === 'answered').length;
  return { answered, unanswered: turns.length - answered };
}

/** Takes the items oldest first. Gives the largest groups, and of equal ones the more recent first. */
function ranked<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  most: number,
): { latest: Item; all: Item[] }[] {
  const groups = new Map<string, { latest: Item; all: Item[] }>();
  for (const item of [...items].reverse()) {
    const key = keyOf(item);
    if (!groups.get(key)?.all.push(item)) groups.set(key, { latest: item, all: [item] });
  }
  return [...groups.values()].sort((one, other) => other.all.length - one.all.length).slice(0, most);
}
