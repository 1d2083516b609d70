import { CONTEXT_TYPES, type Context, type ContextEntry } from '#shared/conversation/memory';
import type { Stimulus } from '#shared/conversation/stimulus';
import { isRecord } from '#shared/documents/fields';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';
import type { Move } from '#shared/testing/exploration';
import type { TestFailure } from '#shared/testing/results';
import type { TestCase, TestStep } from '#shared/testing/test-file';
import { isList, isMap, toMap, toValue } from '#shared/values/value';
import { missesOf } from './assertions';
import { acceptedFor, whyMissed } from './diagnose';
import type { Observation, Performer } from './performer';
import { decided } from './tool-calls';

export type UnplacedFailure = Omit<TestFailure, 'location'>;

/** Gives the failures of the first step that has any, with paths that start from the test. */
export async function runTest(
  performer: Performer,
  agent: string,
  test: TestCase,
): Promise<UnplacedFailure[]> {
  let { scenario } = test;
  let path: JsonPath = [];
  try {
    let seen = await performer.start(agent, {
      userId: test.user,
      context: contextOf(test.context),
      scenario,
      remembered: toMap(test.remembers ?? {}),
    });
    // An opening turn that fails is the first step's to expect, if that one does nothing itself.
    const [first] = test.steps;
    if (seen.state === 'ERROR' && first && stimuliOf(first).length > 0)
      return await judge({}, seen, path, undefined);

    for (const [position, step] of test.steps.entries()) {
      path = ['steps', position];
      scenario = scenarioAt(step, scenario);
      const stimuli = stimuliOf(step);
      const failures = stimuli.length === 0 ? await judge(step, seen, path, undefined) : [];
      const turns: Observation[] = [];
      for (const stimulus of stimuli) {
        const turn = await seen.next(decided(stimulus, step.decisions, seen.awaits), scenario);
        failures.push(
          ...(await judge(step, turn, path, stimulus.kind === 'say' ? stimulus.input : undefined)),
        );
        turns.push(turn);
      }
      if (failures.length > 0) return failures;
      seen = turns[0] ?? seen;
    }
    return [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [{ path, input: undefined, expected: 'this can be run', found: error.message, why: [] }];
  }
}

/** The moves of a test up to and with one step, which is said in the phrasing `input`. */
export function movesOf(test: TestCase, lastStep: number, input: string | undefined): Move[] {
  let { scenario } = test;
  const moves: Move[] = [{ stimulus: { kind: 'start', context: contextOf(test.context) }, scenario }];
  for (const [position, step] of test.steps.slice(0, lastStep + 1).entries()) {
    scenario = scenarioAt(step, scenario);
    const stimuli = stimuliOf(step);
    const tried = stimuli.find(
      (each) => position === lastStep && each.kind === 'say' && each.input === input,
    );
    const stimulus = tried ?? stimuli[0];
    if (stimulus) moves.push({ stimulus, scenario, decisions: step.decisions });
  }
  return moves;
}

function scenarioAt({ scenario }: TestStep, before: string | undefined): string | undefined {
  return scenario === undefined ? before : scenario || undefined;
}

/** One for each phrasing. The test goes on from the first. */
export function stimuliOf({ say, resume, note, decisions, start, context: written }: TestStep): Stimulus[] {
  if ([say, resume, start].filter((deed) => deed !== undefined).length > 1) {
    throw new Refusal('invalid', 'A step can have only one of say, resume and start. Split it in two.');
  }
  if (!resume && (note ?? decisions) !== undefined)
    throw new Refusal(
      'invalid',
      'A note and decisions belong to a verdict. Add "resume: APPROVED" to this step.',
    );
  const context = contextOf(written);
  if (start) return [{ kind: 'start', context }];
  if (resume) return [{ kind: 'resume', verdict: resume, note }];
  return [say ?? (written ? '' : [])].flat().map((input) => ({ kind: 'say', input, context }));
}

function contextOf(written: TestStep['context'] = {}): Context {
  return new Map(
    Object.entries(written).map(([key, entry]): [string, ContextEntry] => {
      const type =
        isRecord(entry) &&
        Object.keys(entry).length === 2 &&
        'value' in entry &&
        CONTEXT_TYPES.find((each) => each === entry.type);
      if (type) return [key, { type, value: toValue(entry.value) }];
      const value = toValue(entry);
      return [key, { type: isMap(value) || isList(value) ? 'object' : 'string', value }];
    }),
  );
}

async function judge(
  { expect = {} }: TestStep,
  seen: Observation,
  step: JsonPath,
  input: string | undefined,
): Promise<UnplacedFailure[]> {
  const misses = await missesOf(expect, seen);
  const course = misses.length > 0 ? await seen.explain?.() : undefined;
  return misses.map((miss) => ({
    path: [...step, 'expect', ...miss.path],
    input,
    expected: miss.expected,
    found: miss.found,
    why: course ? whyMissed(course, miss) : [],
    accepted: acceptedFor(miss, seen),
  }));
}
