import { Tooltip } from 'radix-ui';
import { useEffect, type ReactNode } from 'react';
import { ChatPane } from '../chat/chat-pane';
import { useConnection } from '../connection/transport';
import { EditorPane } from '../editor/editor-pane';
import { FilesPane } from '../files/files-pane';
import { BottomPanel } from '../panel/bottom-panel';
import { DropZone } from '../project/drop-zone';
import { useProject } from '../project/store';
import { Dialogs } from '../ui/dialogs';
import { ErrorBoundary } from '../ui/error-boundary';
import { Split, type Part } from '../ui/split';
import { Toaster } from '../ui/toaster';
import { Welcome } from '../welcome/welcome';
import styles from './app.module.css';
import { setHidden, useLayout, type PaneId } from './layout';
import { StatusBar } from './status-bar';
import { TitleBar } from './title-bar';

export function App(): ReactNode {
  const { project } = useProject();
  const { isLost } = useConnection();
  const name = project?.name;
  useEffect(() => {
    document.title = name === undefined ? 'Botbench' : `${name} – Botbench`;
  }, [name]);

  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <div className={styles.app}>
        <ErrorBoundary>
          {isLost && (
            <p className={styles.lost} role="alert">
              Botbench is not answering. This tab keeps your unsaved edits and keeps trying.
            </p>
          )}
          <TitleBar project={project} />
          <main>{project ? <Workspace key={project.folder} /> : <Welcome />}</main>
          {project && <StatusBar project={project} />}
          <DropZone />
          <Dialogs />
        </ErrorBoundary>
      </div>
      <Toaster />
    </Tooltip.Provider>
  );
}

function Workspace(): ReactNode {
  const { hidden } = useLayout();
  const pane = (id: PaneId): Pick<Part, 'id' | 'isHidden' | 'onHiddenChange'> => ({
    id,
    isHidden: hidden.includes(id),
    onHiddenChange: (hides) => setHidden(id, hides),
  });
  const middle = (
    <Split
      id="middle"
      orientation="vertical"
      parts={[
        { ...pane('editor'), content: <EditorPane />, minSize: 100 },
        { ...pane('tools'), content: <BottomPanel />, size: '38%', minSize: 36 },
      ]}
    />
  );
  return (
    <Split
      id="workspace"
      orientation="horizontal"
      parts={[
        { ...pane('project'), content: <FilesPane />, size: 216, minSize: 140 },
        { id: 'middle', content: middle, minSize: 320 },
        { ...pane('chat'), content: <ChatPane />, size: 372, minSize: 280 },
      ]}
    />
  );
}
