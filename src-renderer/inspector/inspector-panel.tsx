import { ScanSearch } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { describeStimulus } from '../chat/stimulus-text';
import { selectedMoment, useChat } from '../chat/store';
import { EmptyState } from '../ui/pane';
import { Tabs } from '../ui/tabs';
import styles from './inspector.module.css';
import { MemoryView, PropertiesView } from './memory-views';
import { inspect, useInspector } from './store';
import { TraceView } from './trace-view';

const TABS = {
  trace: { title: 'Trace', View: TraceView },
  memory: { title: 'Memory', View: MemoryView },
  properties: { title: 'Properties', View: PropertiesView },
};

export function InspectorPanel(): ReactNode {
  const { tab, error } = useInspector();
  const id = useChat(({ conversation }) => conversation?.id);
  const index = useChat(selectedMoment);
  const moment = useChat(({ conversation }) => conversation?.moments[index]);

  useEffect(() => (id !== undefined && moment ? inspect(id, index) : undefined), [id, index, moment]);

  if (!moment)
    return (
      <EmptyState
        icon={ScanSearch}
        title="Nothing to inspect"
        advice="Talk to the bot, then pick a turn to see why it answered as it did."
      />
    );
  if (error !== undefined)
    return <EmptyState icon={ScanSearch} title="This turn cannot be inspected" advice={error} />;
  return (
    <Tabs
      label="Parts of the turn"
      look="pills"
      tabs={TABS}
      current={tab}
      onChange={(chosen) => useInspector.setState({ tab: chosen })}
    >
      <p className={styles.turn}>
        <strong>Turn {index + 1}</strong> {describeStimulus(moment.stimulus)}
      </p>
    </Tabs>
  );
}
