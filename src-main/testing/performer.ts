// What tests are run on: the engine in a sandbox, or a deployed bot on a server.
import type { Course } from '#main/explanations/course';
import type { HttpRequest } from '#shared/conversation/http';
import { recordOf, type Context, type ConversationState, type TurnMemory } from '#shared/conversation/memory';
import { offerOf, textOf } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { TestCase } from '#shared/testing/test-file';
import type { Failure } from '#shared/trace/trace';
import type { ValueMap } from '#shared/values/value';
import { emptyBackdrop, perform, type Sandbox, type Scene } from './sandbox';
import { toolCallsOf, type ToolCalls } from './tool-calls';

export const TEST_USER = 'test-user';

export interface Speech {
  readonly says: readonly string[];
  readonly offers: readonly string[];
}

/** A turn as a test sees it. */
export interface Observation extends Speech, ToolCalls {
  readonly actions: readonly string[];
  readonly rules: readonly string[];
  readonly properties: ValueMap;
  readonly state: ConversationState;
  readonly requests: readonly HttpRequest[];
  readonly failure?: Failure;
  /** What it might have said instead. */
  readonly otherDraws: readonly Speech[];
  explain?(): Promise<Course>;
  /** The next turn. It may be asked for several times, each from this same state. */
  next(stimulus: Stimulus, scenario: string | undefined): Promise<Observation>;
}

export interface Setup {
  readonly userId: string | undefined;
  readonly context: Context;
  readonly scenario: string | undefined;
  /** Long-term properties that the user has from earlier conversations. */
  readonly remembered: ValueMap;
}

export interface Performer {
  /** Why this test cannot be run here, if it cannot. */
  obstacle?(test: TestCase, agent: string): Promise<string | undefined>;
  /** Called after each test. */
  tidyUp?(): Promise<void>;
  start(agent: string, setup: Setup): Promise<Observation>;
}

export function sandboxPerformer(
  sandboxFor: (agent: string, userId: string) => Sandbox,
  onScene?: (scene: Scene) => void,
): Performer {
  async function observe(sandbox: Sandbox, scene: Scene): Promise<Observation> {
    const { turn, memory, failure, exchanges, explain } = scene;
    onScene?.(scene);
    return {
      ...speechOf(turn),
      ...toolCallsOf(scene),
      actions: turn.fields.actions ?? [],
      rules: recordOf(turn, 'behavior_rules:success') ?? [],
      properties: new Map([...memory.properties].map(([name, { value }]) => [name, value])),
      state: memory.state,
      requests: exchanges.map(({ request }) => request),
      failure,
      otherDraws: (await scene.otherDraws()).map(speechOf),
      explain,
      next: async (stimulus, scenario) =>
        observe(sandbox, await perform(sandbox, { ...scene, scenario }, stimulus)),
    };
  }
  return {
    async start(agent, { userId = TEST_USER, context, scenario, remembered }) {
      const entries = [...remembered].map(([key, value]) => ({ key, value, visibility: 'global' as const }));
      const sandbox = sandboxFor(agent, userId);
      return observe(
        sandbox,
        await perform(
          sandbox,
          { ...emptyBackdrop(), scenario, remembered: entries },
          { kind: 'start', context },
        ),
      );
    },
  };
}

export function speechOf({ fields: { output = [], quickReplies = [] } }: Pick<TurnMemory, 'fields'>): Speech {
  return { says: output.map(textOf), offers: quickReplies.map(offerOf) };
}
