import type { ReactNode } from 'react';
import { flag } from '#shared/documents/fields';
import { inside } from '#shared/problems/source';
import {
  ChoiceField,
  Columns,
  Fields,
  Hint,
  Section,
  UnknownFields,
  useValue,
  valueAt,
  type FormProps,
  type Labels,
} from '../kit';

const SEEN_BY = { self: 'This agent', group: 'Its group', global: 'All agents' };
const ORDERS = { most_recent: 'Newest', most_accessed: 'Most used' };
const WHEN_FULL = { evict_oldest: 'Forget the oldest', reject: 'Refuse new ones' };

const LINES: readonly Labels[] = [
  { maxRecallEntries: 'Entries loaded at the start', maxEntriesPerUser: 'Most entries of a user' },
  { autoRecallCategories: 'Categories to load' },
  { guardrails: 'Limits for models' },
  { dream: 'Scheduled clean-up' },
];

export function MemorySection({ source }: FormProps): ReactNode {
  const agent = useValue(source);
  const config = inside(source, 'userMemoryConfig');
  const isOn = flag.safeParse(valueAt(agent, 'enableMemoryTools')).data;
  return (
    <Section
      source={source}
      title="User memory"
      lines={[{ enableMemoryTools: 'Use these settings, and let models remember' }]}
      paths={[['userMemoryConfig']]}
    >
      {isOn && valueAt(agent, 'userMemoryConfig') === undefined && (
        <Hint>The server gives models no memory tools until at least one of these is set.</Hint>
      )}
      <Columns>
        <ChoiceField source={inside(config, 'defaultVisibility')} label="Seen by" titles={SEEN_BY} />
        <ChoiceField source={inside(config, 'recallOrder')} label="Loaded first" titles={ORDERS} />
        <ChoiceField source={inside(config, 'onCapReached')} label="When full" titles={WHEN_FULL} />
      </Columns>
      <Fields source={config} lines={LINES} />
      <UnknownFields source={config} />
    </Section>
  );
}
