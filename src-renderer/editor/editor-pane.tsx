import { FileCode2, History } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { Suspense, type ReactNode } from 'react';
import { showHistory } from '../history/show-history';
import { IconButton } from '../ui/button';
import { EmptyState, Loading, Pane } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { ViewSwitch } from '../ui/view-switch';
import { Conflict } from './conflict';
import { EditorTabs } from './editor-tabs';
import styles from './editor.module.css';
import { useEditor } from './store';
import { viewsOf, type ViewProps } from './views';

export function EditorPane(): ReactNode {
  const buffer = useEditor(({ buffers, active }) => buffers.find(({ file }) => file === active));
  return (
    <Pane label="Editor">
      {buffer ? (
        <OpenFiles buffer={buffer} />
      ) : (
        <EmptyState
          icon={FileCode2}
          title="No file is open"
          advice="Pick one in the project, or follow a link in the Inspector. What you save takes effect in the running conversation."
        />
      )}
    </Pane>
  );
}

function OpenFiles({ buffer }: ViewProps): ReactNode {
  const preferred = useEditor(({ view }) => view);
  const views = viewsOf(buffer.file);
  const isCompared = typeof buffer.conflict === 'object';
  const view = views.find(({ title }) => title === preferred) ?? views[0];
  // Radix makes element ids from the values, and a file's name may hold spaces.
  const value = encodeURIComponent(buffer.file);
  return (
    <Tabs.Root
      className={styles.files}
      value={value}
      onValueChange={(chosen) => useEditor.setState({ active: decodeURIComponent(chosen) })}
    >
      <div className={styles.bar}>
        <EditorTabs />
        {views.length > 1 && !isCompared && (
          <ViewSwitch
            label="View"
            choices={views.map(({ title }) => title)}
            current={view?.title}
            onChange={(title) => useEditor.setState({ view: title })}
          />
        )}
        <IconButton icon={History} label="Local history" onClick={() => attempt(showHistory())} />
      </div>
      <Tabs.Content className={styles.files} value={value} tabIndex={-1}>
        <Suspense fallback={<Loading />}>
          {buffer.conflict && <Conflict buffer={buffer} />}
          {view && !isCompared && <view.View buffer={buffer} />}
        </Suspense>
      </Tabs.Content>
    </Tabs.Root>
  );
}
