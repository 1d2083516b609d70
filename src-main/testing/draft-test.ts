// Makes a test of a conversation. It is rehearsed on the mocks, so that it expects only what will happen again.
import { memoryOf, replyOf, type Conversation, type Moment } from '#main/conversations/conversation';
import { holdsSecret } from '#main/conversations/redact';
import type { TestDraft } from '#shared/contract/testing';
import type { HttpExchange } from '#shared/conversation/http';
import { textOf } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import type { TestCase } from '#shared/testing/test-file';
import { toPlain } from '#shared/values/value';
import { missesOf } from './assertions';
import { sandboxPerformer, type Observation } from './performer';
import { onMocksOnly, type Sandbox } from './sandbox';
import { decided, waitingIn, writtenDecisions } from './tool-calls';
import { testOf, type PlayedTurn } from './write-tests';

const NAME_LENGTH = 60;
const ANY_TEXT = '/./';

const UNREPEATABLE: Partial<Record<Stimulus['kind'], string>> = {
  undo: 'is the server’s undo',
  redo: 'is the server’s redo',
  rerun: 'says a reply again',
  'set-state': 'is a change of the state',
  'set-property': 'is your edit of a property',
  'set-user': 'is your change of the user',
};

interface Rehearsed {
  readonly seen: Observation;
  readonly scenario: string | undefined;
  readonly exchanges: readonly HttpExchange[];
  readonly isFaithful: boolean;
}

/** A conversation does not record its scenarios, so each turn gets the first of `scenarios` that reproduces it. */
export async function draftTest(
  conversation: Conversation,
  sandbox: Sandbox,
  scenarios: readonly (string | undefined)[],
): Promise<TestDraft> {
  const moments = conversation.moments.slice(0, conversation.length);
  const remembered = new Map(moments[0]?.recording.recalled.map(({ key, value }) => [key, value]));
  const { userId } = sandbox.participants;
  let exchanges: readonly HttpExchange[] = [];
  const performer = sandboxPerformer(
    () => onMocksOnly(sandbox),
    (scene) => ({ exchanges } = scene),
  );

  async function rehearse(moment: Moment, says: string[], last: Rehearsed | undefined): Promise<Rehearsed> {
    const { stimulus, memory } = moment;
    const context = 'context' in stimulus ? stimulus.context : new Map();
    const expected = { says, actions: [...(memory.history?.turn.fields.actions ?? [])], state: memory.state };
    const attempt = async (scenario: string | undefined): Promise<Rehearsed> => {
      const seen = await (last?.seen.next(stimulus, scenario) ??
        performer.start(conversation.agent, { userId, context, scenario, remembered }));
      // After a verdict, the chat shows only what was added to the turn.
      const wanted = stimulus.kind === 'resume' && says.length === 0 ? { state: memory.state } : expected;
      return { seen, scenario, exchanges, isFaithful: (await missesOf(wanted, seen)).length === 0 };
    };
    const first = await attempt(last ? last.scenario : scenarios[0]);
    if (first.isFaithful || first.exchanges.length === 0) return first;
    for (const scenario of scenarios) {
      const other = await attempt(scenario);
      if (other.isFaithful) return other;
    }
    return first;
  }

  const turns: PlayedTurn[] = [];
  const caveats: string[] = [];
  let last: Rehearsed | undefined;
  for (const [position, moment] of moments.entries()) {
    let { stimulus } = moment;
    if (moment.skipped !== undefined || stimulus.kind === 'set-context') continue;
    const turn = position === 0 ? 'The opening turn' : `Turn ${position + 1}`;
    const says = replyOf(conversation, position).output.map(textOf);

    let obstacle = obstacleIn(moment) ?? (last && refusalAfter(last.seen, stimulus));
    if (!obstacle) {
      if (last) stimulus = withRehearsedIds(stimulus, waitingIn(memoryOf(conversation, position)), last.seen);
      last = await rehearse({ ...moment, stimulus }, says, last);
      obstacle = realHostIn(moment, last.exchanges);
    }
    if (obstacle || !last) {
      if (position === 0) throw new Refusal('invalid', `${turn} ${obstacle}`);
      caveats.push(`${turn} ${obstacle} The test ends before it.`);
      break;
    }
    if (!last.isFaithful)
      caveats.push(
        `${turn} goes differently when it is played again. Look over what the test expects of it.`,
      );
    const { seen, scenario } = last;
    const texts = stimulus.kind === 'resume' ? seen.says : steadyTexts(says, seen);
    turns.push({ ...seen, stimulus, scenario, says: texts });
  }

  const remembers = toPlain(remembered) as TestCase['remembers'];
  const name = conversation.name ?? nameFor(turns);
  const about = { name, user: userId, remembers: remembered.size > 0 ? remembers : undefined };
  return { test: testOf(about, turns), caveats };
}

function obstacleIn({ stimulus, recording }: Moment): string | undefined {
  const deed = recording.edits.length > 0 ? 'was edited in the debugger' : UNREPEATABLE[stimulus.kind];
  if (deed) return `${deed}, which a test cannot repeat.`;
  return holdsSecret(stimulus) ? 'holds a secret, which does not belong in a file.' : undefined;
}

/** A real model gave its calls other ids than its mock does. */
function withRehearsedIds(
  stimulus: Stimulus,
  waiting: Observation['awaits'],
  { awaits }: Observation,
): Stimulus {
  if (stimulus.kind !== 'resume') return stimulus;
  const isAlike = waiting.every(({ name }, at) => awaits[at]?.name === name);
  return isAlike
    ? decided(stimulus, writtenDecisions(stimulus, waiting), awaits)
    : { ...stimulus, toolDecisions: undefined };
}

/** The rehearsal may have come to another state than the conversation did. */
function refusalAfter({ state }: Observation, { kind }: Stimulus): string | undefined {
  const isTaken = state !== 'ENDED' && (state === 'AWAITING_HUMAN') === (kind === 'resume');
  return isTaken ? undefined : `cannot be played again, because the conversation is ${state} by then.`;
}

function realHostIn({ recording }: Moment, rehearsed: readonly HttpExchange[]): string | undefined {
  const isBlocked = ({ outcome }: HttpExchange): boolean =>
    outcome.kind === 'failure' && outcome.cause === 'blocked';
  const unmocked = rehearsed.find(isBlocked)?.request;
  if (!unmocked || recording.exchanges.some(isBlocked)) return undefined;
  const request = `${unmocked.method} ${unmocked.url}`;
  return `used a real host (${request}), which a test cannot repeat. Make a mock of it to take it in.`;
}

/** Of a text with a time or an id in it, only the words before that. */
function steadyTexts(said: readonly string[], seen: Observation): string[] {
  return seen.says.map((again, at) => {
    const text = said[at];
    if (text === undefined) return again;
    if ([seen, ...seen.otherDraws].some(({ says }) => says.includes(text))) return text;
    const words = again.split(' ');
    const firstChanged = text.split(' ').findIndex((word, place) => word !== words[place]);
    return (firstChanged < 0 ? text : words.slice(0, firstChanged).join(' ')) || ANY_TEXT;
  });
}

function nameFor(turns: readonly PlayedTurn[]): string {
  const inputs = turns.flatMap(({ stimulus }) => (stimulus.kind === 'say' ? [stimulus.input] : []));
  return inputs.join(' → ').slice(0, NAME_LENGTH).trim() || 'greets';
}
