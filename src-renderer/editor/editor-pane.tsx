import { FileCode2 } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { Suspense, type ReactNode } from 'react';
import { Button } from '../ui/button';
import { EmptyState, Pane } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { Notice } from '../ui/tone';
import { EditorTabs } from './editor-tabs';
import styles from './editor.module.css';
import { resolveConflict } from './saving';
import { useEditor } from './store';
import { EDITOR_VIEWS, type ViewProps } from './views';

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
  const views = EDITOR_VIEWS.filter(({ suits }) => suits(buffer.file));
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
        {views.length > 1 &&
          views.map(({ title }) => (
            <Button
              key={title}
              variant={title === view?.title ? 'plain' : 'quiet'}
              aria-pressed={title === view?.title}
              onClick={() => useEditor.setState({ view: title })}
            >
              {title}
            </Button>
          ))}
      </div>
      <Tabs.Content className={styles.files} value={value} tabIndex={-1}>
        {buffer.conflict && <Conflict buffer={buffer} />}
        <Suspense>{view && <view.View buffer={buffer} />}</Suspense>
      </Tabs.Content>
    </Tabs.Root>
  );
}

function Conflict({ buffer: { file, conflict } }: ViewProps): ReactNode {
  const isDeleted = conflict === 'deleted';
  return (
    <div className={styles.conflict}>
      <Notice
        tone="warning"
        isUrgent
        title={`${file} was ${isDeleted ? 'deleted' : 'changed'} on disk while you were editing it`}
        actions={
          <>
            <Button onClick={() => attempt(resolveConflict(file, 'mine'))}>Save my version</Button>
            <Button onClick={() => attempt(resolveConflict(file, 'disk'))}>
              {isDeleted ? 'Discard my edits' : 'Load the version on disk'}
            </Button>
          </>
        }
      >
        Your edits are still here, unsaved.{' '}
        {!isDeleted && 'If you load the other version, Undo brings yours back.'}
      </Notice>
    </div>
  );
}
