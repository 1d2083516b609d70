// What counts as wrong in a turn that the explorer comes across.
import { ruleAt } from '#main/explanations/rules';
import type { Bot } from '#main/engine/compile/bot';
import { offerOf, textOf } from '#shared/conversation/said';
import type { ConditionContent } from '#shared/documents/rules';
import { sourceKey, type Source } from '#shared/problems/source';
import type { DiscoveryKind } from '#shared/testing/exploration';
import type { TraceEvent } from '#shared/trace/trace';
import type { Place } from './walk';

export interface Fault {
  readonly kind: DiscoveryKind;
  /** The same for the same fault, however one comes by it. */
  readonly key: string;
  readonly message: string;
  /** Left out where only a full explanation can tell. */
  readonly source?: Source;
}

const NOT_FOUND = 'NOT_FOUND';

export function faultsAt(bot: Bot, place: Place): Fault[] {
  const { failure, turn, memory, exchanges } = place.scene;
  const blocked = exchanges.find(
    ({ outcome }) => outcome.kind === 'failure' && outcome.cause === 'blocked',
  )?.request;
  // A scenario that drops the connection fails the turn on purpose, and no bot can prevent that.
  if (failure && !blocked && place.scenario && exchanges.at(-1)?.outcome.kind === 'failure') return [];
  if (failure) {
    const { source } = failure;
    return blocked
      ? [
          {
            kind: 'no-mock',
            key: sourceKey(source),
            source,
            message: `No mock answers ${blocked.method} ${blocked.url}, so the walk ends there.`,
          },
        ]
      : [{ kind: 'error', key: sourceKey(source), source, message: `The turn fails: ${failure.message}` }];
  }
  const { output = [], quickReplies = [], actions = [] } = turn.fields;
  const isSilent =
    place.stimulus.kind !== 'start' && memory.state === 'READY' && output.length + quickReplies.length === 0;
  const offer = offerTaken(place);
  if (offer && (isSilent || meetsOnlyFallback(bot, place))) {
    const result = isSilent ? 'the bot says nothing' : 'only the fallback answers';
    return [
      {
        kind: 'dead-quick-reply',
        key: sourceKey(offer.source),
        source: offer.source,
        message: `After the quick reply "${offer.value}", ${result}.`,
      },
    ];
  }
  if (isSilent) return [{ kind: 'silent-turn', key: actions.join(), message: 'The bot says nothing.' }];
  return deliveries(place, 'output').flatMap(({ position, source }): Fault[] => {
    const text = textOf(output[position] ?? '');
    return text.includes(NOT_FOUND)
      ? [{ kind: 'not-found', key: sourceKey(source), source, message: `The bot says "${text}".` }]
      : [];
  });
}

function eventsAt({ scene }: Place): TraceEvent[] {
  return scene.trace.steps.flatMap(({ events }) => events);
}

function deliveries(place: Place, list: 'output' | 'quickReplies'): { position: number; source: Source }[] {
  return eventsAt(place).flatMap((event) =>
    event.kind === 'delivery' && event.list === list ? [event] : [],
  );
}

function offerTaken({ parent, stimulus }: Place): { value: string; source: Source } | undefined {
  if (!parent || stimulus.kind !== 'say' || stimulus.context.size > 0) return undefined;
  const offers = parent.scene.turn.fields.quickReplies ?? [];
  const delivery = deliveries(parent, 'quickReplies').find(
    ({ position }) => offerOf(offers[position] ?? '') === stimulus.input,
  );
  return delivery && { value: stimulus.input, source: delivery.source };
}

/** Every rule that fired would have fired on any input in any state, and the input set no property either. */
function meetsOnlyFallback(bot: Bot, place: Place): boolean {
  const events = eventsAt(place);
  const fired = events.flatMap((event) =>
    event.kind === 'rule' && event.outcome === 'success' ? [event.source] : [],
  );
  const roles = events.flatMap((event) => (event.kind === 'dialogue' ? [event.role] : []));
  const namesActions = events.some(
    (event) => event.kind === 'ruleActions' && event.fromExpressions.length > 0,
  );
  return (
    fired.length + roles.length > 0 &&
    !roles.includes('dialogue') &&
    !namesActions &&
    !bot.steps.some(({ type }) => type.name === 'llm') &&
    fired.every((source) =>
      ruleAt(bot.documents.get(source.file), source).conditions.every(acceptsAnything),
    ) &&
    !place.scene.turn.fields.expressions?.includes('property(')
  );
}

function acceptsAnything(condition: ConditionContent): boolean {
  if (condition.type === 'inputmatcher')
    return /^(\*|unknown\(\*\))$/.test(condition.configs.expressions.trim());
  return (
    condition.type === 'negation' ||
    (condition.type === 'connector' && condition.conditions.every(acceptsAnything))
  );
}
