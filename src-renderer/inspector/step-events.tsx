import { useState, type ReactNode } from 'react';
import type { TraceNode } from '#shared/trace/nesting';
import { count } from '#shared/wording';
import { LinkButton } from '../ui/button';
import { Fact } from '../ui/disclosure';
import { TextInput } from '../ui/field';
import { EventFacts } from './events/event-views';

const EVENTS_AT_ONCE = 100;
const MISSES_AT_ONCE = 20;

const isMiss = (event: TraceNode): boolean => event.kind === 'rule' && event.outcome === 'fail';

/** In their order, unless what mattered would be lost among rules that did not fire. */
export function StepEvents({ nodes: events }: { readonly nodes: readonly TraceNode[] }): ReactNode {
  const [query, setQuery] = useState('');
  const misses = events.filter(isMiss);
  if (misses.length <= MISSES_AT_ONCE) return <FirstEvents events={events} atOnce={EVENTS_AT_ONCE} />;
  const wanted = query.trim().toLowerCase();
  return (
    <>
      <FirstEvents events={events.filter((event) => !isMiss(event))} atOnce={EVENTS_AT_ONCE} />
      <Fact label="Not fired">
        <TextInput
          aria-label="Find a rule that did not fire"
          placeholder={`Find among ${count(misses.length, 'rule')}`}
          value={query}
          onChange={setQuery}
        />
      </Fact>
      <FirstEvents
        events={misses.filter((event) => event.kind === 'rule' && event.name.toLowerCase().includes(wanted))}
        atOnce={MISSES_AT_ONCE}
      />
    </>
  );
}

function FirstEvents({
  events,
  atOnce,
}: {
  readonly events: readonly TraceNode[];
  readonly atOnce: number;
}): ReactNode {
  const [limit, setLimit] = useState(atOnce);
  return (
    <>
      {events.slice(0, limit).map((event, index) => (
        <EventFacts key={index} event={event} Nodes={StepEvents} />
      ))}
      {events.length > limit && (
        <Fact label="…">
          <LinkButton onClick={() => setLimit(limit + EVENTS_AT_ONCE)}>
            {events.length - limit} more
          </LinkButton>
        </Fact>
      )}
    </>
  );
}
