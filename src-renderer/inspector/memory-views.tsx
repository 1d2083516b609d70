import { Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Inspection } from '#shared/contract/chat';
import { areEqual, isList, isMap, toMap } from '#shared/values/value';
import { SourceLink } from '../editor/source-link';
import { EmptyState, Faint, Scroller, Section } from '../ui/pane';
import { Table } from '../ui/table';
import { Badge } from '../ui/tone';
import { ValueText, ValueTree } from '../ui/value';
import { useInspector } from './store';

export function MemoryView(): ReactNode {
  const turn = useInspector(({ inspection }) => inspection?.turn);
  if (!turn) return null;
  return (
    <Scroller>
      <Section title="memory.current" action={<Faint>What templates and rules read</Faint>}>
        <ValueTree label="Memory of the turn" entries={toMap(turn.fields)} />
      </Section>
      <Section title="Step records" action={<Faint>What steps left for one another</Faint>}>
        <ValueTree label="Step records" entries={turn.records} />
      </Section>
    </Scroller>
  );
}

export function PropertiesView(): ReactNode {
  const { inspection } = useInspector();
  if (!inspection) return null;
  const names = new Set([...inspection.properties.keys(), ...inspection.propertiesBefore.keys()]);
  if (names.size === 0) {
    return (
      <EmptyState
        icon={Tag}
        title="No properties yet"
        advice="A property setter, or the reply to an HTTP call, can make the bot remember something."
      />
    );
  }
  return (
    <Scroller>
      <Table label="Properties" columns={{ Name: '26%', Value: undefined, Scope: 100, 'This turn': 90 }}>
        {[...names].map((name) => (
          <PropertyRow key={name} name={name} inspection={inspection} />
        ))}
      </Table>
    </Scroller>
  );
}

function PropertyRow({
  name,
  inspection,
}: {
  readonly name: string;
  readonly inspection: Inspection;
}): ReactNode {
  const now = inspection.properties.get(name);
  const before = inspection.propertiesBefore.get(name);
  const value = now?.value;
  const hasChanged = !areEqual(value, before?.value);
  const setter = inspection.trace.steps
    .flatMap(({ events }) => events)
    .findLast((event) => event.kind === 'property' && event.name === name);
  const label = <code>{name}</code>;
  return (
    <tr>
      <td>{setter ? <SourceLink source={setter.source}>{label}</SourceLink> : label}</td>
      <td>
        {(isMap(value) && value.size > 0) || (isList(value) && value.length > 0) ? (
          <ValueTree label={name} entries={[...value.entries()]} />
        ) : (
          <ValueText value={value} />
        )}
        {before && hasChanged && (
          <p>
            <Faint>was</Faint> <ValueText value={before.value} />
          </p>
        )}
      </td>
      <td>
        <Faint>{(now ?? before)?.scope}</Faint>
      </td>
      <td>
        {hasChanged && (
          <Badge tone={now ? 'info' : undefined}>{!now ? 'removed' : before ? 'changed' : 'new'}</Badge>
        )}
      </td>
    </tr>
  );
}
