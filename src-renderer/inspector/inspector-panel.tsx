import { ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeStimulus } from '../chat/stimulus-text';
import { selectedMoment, useChat } from '../chat/store';
import { EmptyState } from '../ui/pane';
import { Tabs } from '../ui/tabs';
import { WhyView } from '../why/why-view';
import styles from './inspector.module.css';
import { MemoryView } from './memory/memory-view';
import { useInspector } from './store';
import { TraceView } from './trace-view';

const TABS = {
  why: { title: 'Why', View: WhyView },
  trace: { title: 'Trace', View: TraceView },
  memory: { title: 'Memory', View: MemoryView },
};

export function InspectorPanel(): ReactNode {
  const tab = useInspector((state) => state.tab);
  const index = useChat(selectedMoment);
  const moment = useChat(({ conversation }) => conversation?.moments[index]);

  if (!moment)
    return (
      <EmptyState
        icon={ScanSearch}
        title="Nothing to inspect"
        advice="Talk to the bot, then pick a turn to see why it answered as it did."
      />
    );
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
