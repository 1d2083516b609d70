// Guardrails stand between a live turn and the network. What they refuse is recorded as a failed request, so a
// replay needs no limits and comes out the same.
import { costOf } from '#main/engine/llm/call-model';
import { CLIENTS } from '#main/engine/llm/models/clients';
import { decode } from '#main/engine/llm/models/decode';
import type { World } from '#main/engine/world';
import {
  describeLimit,
  MEASURES,
  type Guardrails,
  type Measure,
  type ReachedLimit,
} from '#shared/conversation/guardrails';
import type { HttpFailure } from '#shared/conversation/http';

export interface Guard {
  /** Asked at the turn's first request to a model. */
  limits(): Promise<Guardrails>;
  /** The turn waits for the answer. Without this, it fails at a limit. */
  readonly mayContinue?: (reached: ReachedLimit) => Promise<boolean>;
}

/** For one turn, its sub-agents included. A request that is under way is never cut short. */
export function guarded({ send, waited }: Pick<World, 'send' | 'waited'>, guard: Guard): World['send'] {
  const used = { requests: 0, tokens: 0, toolCalls: 0, cost: 0, seconds: 0 };
  /** What had been used when the author last let the turn go on. */
  const forgiven = { ...used };
  let limits: Promise<Guardrails> | undefined;
  let verdict = Promise.resolve<HttpFailure | undefined>(undefined);

  async function judge(measure: Measure): Promise<HttpFailure | undefined> {
    const limit = (await (limits ??= guard.limits()))[measure];
    const left = limit + forgiven[measure] - used[measure];
    // Tool calls are counted before they run, and all else afterwards.
    if (limit === 0 || (measure === 'toolCalls' ? left >= 0 : left > 0)) return undefined;
    const reached = { measure, limit, used: used[measure] };
    if (!(await guard.mayContinue?.(reached))) return refusal(reached);
    forgiven[measure] = reached.used;
    return undefined;
  }

  /** One question at a time, even if sub-agents run side by side. A refusal holds for the rest of the turn. */
  function check(...measures: Measure[]): Promise<HttpFailure | undefined> {
    for (const measure of measures) verdict = verdict.then((refused) => refused ?? judge(measure));
    return verdict;
  }

  return async (call) => {
    const { asks } = call;
    if (!asks) return send(call);
    used.seconds = waited() / 1000;
    const refused = await check('requests', 'tokens', 'cost', 'seconds');
    if (refused) return refused;

    used.requests++;
    const outcome = await send(call);
    if (outcome.kind !== 'reply' || outcome.status > 299) return outcome;
    const reply = await decode(CLIENTS.get(asks.provider), outcome).catch(() => undefined);
    used.tokens += (reply?.usage?.inputTokens ?? 0) + (reply?.usage?.outputTokens ?? 0);
    used.cost += costOf(reply?.usage, asks.prices) ?? 0;
    used.toolCalls += reply?.toolCalls.length ?? 0;
    return (await check('toolCalls')) ?? outcome;
  };
}

function refusal(reached: ReachedLimit): HttpFailure {
  const { measure } = reached;
  const remedy = `To allow more, raise "${measure}" under "guardrails" in botbench.json, or add ${MEASURES[measure].flag} to the command.`;
  return { kind: 'failure', cause: 'stopped', message: `${describeLimit(reached)} ${remedy}` };
}
