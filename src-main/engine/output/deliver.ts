import type { DeliveryCause, DeliveryEvent } from '#shared/trace/output';
import type { ValueMap } from '#shared/values/value';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import { passSourceOn, type Alternatives, type Item } from './items';

type Delivery = Item & Partial<Pick<DeliveryEvent, 'drawn'>>;

/** Draws an item for each output. Bubbles join the turn's outputs, and then `quickReply` items its quick replies. */
export function deliverOutputs(turn: Turn, outputs: readonly Alternatives[], cause: DeliveryCause): void {
  const name = 'action' in cause ? cause.action : 'context';
  const bubbles: Delivery[] = [];
  const quickReplies: Delivery[] = [];

  for (const [position, alternatives] of outputs.entries()) {
    const alternative = alternatives.length > 1 ? Math.floor(turn.world.random() * alternatives.length) : 0;
    const item = alternatives[alternative];
    if (!item) continue;
    const { value, source } = item;
    if (value === null) {
      append(turn, 'output', bubbles, cause);
      throw new TurnFailure('The alternative that was drawn is null. Remove it, or make it an item.', source);
    }

    const drawn = { alternative, of: alternatives.length };
    if (value.get('type') === 'quickReply') {
      quickReplies.push({ value: withoutType(value), source, drawn });
    } else {
      turn.setRecord(recordKey(value, name, outputs.length > 1 ? position : undefined), value);
      bubbles.push({ value, source, drawn });
    }
  }
  append(turn, 'output', bubbles, cause);
  deliverQuickReplies(turn, quickReplies, name, cause);
}

export function deliverQuickReplies(
  turn: Turn,
  replies: readonly Delivery[],
  name: string,
  cause: DeliveryCause,
): void {
  if (replies.length === 0) return;
  turn.setRecord(
    `quickReplies:${name}`,
    replies.map(({ value }) => value),
  );
  append(turn, 'quickReplies', replies, cause);
}

/** Keys can collide, and the templating step sees only the last item under each. */
function recordKey(item: ValueMap, name: string, position: number | undefined): string {
  const type = item.get('type');
  return ['output', type === 'other' ? undefined : type, name, position]
    .filter((part) => part !== undefined)
    .join(':');
}

function withoutType(item: ValueMap): ValueMap {
  const reply = new Map([...item].filter(([key]) => key !== 'type'));
  passSourceOn(item, reply);
  return reply;
}

function append(
  turn: Turn,
  list: DeliveryEvent['list'],
  items: readonly Delivery[],
  cause: DeliveryCause,
): void {
  if (items.length === 0) return;
  const earlier = turn.current.fields[list] ?? [];
  turn.setField(list, [...earlier, ...items.map(({ value }) => value)]);
  items.forEach(({ source, drawn }, at) =>
    turn.note({ kind: 'delivery', source, list, position: earlier.length + at, cause, drawn }),
  );
}
