import { FilePlus2, FolderOpen } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { isError, type Problem } from '#shared/problems/problem';
import { openFile } from '../editor/opening';
import { useEditor } from '../editor/store';
import { useProject } from '../project/store';
import { Button, IconButton } from '../ui/button';
import { EmptyState, Pane, PaneBar, Scroller } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { Tree, type TreeNode } from '../ui/tree';
import { count } from '../ui/wording';
import { FileIcon } from './file-icon';
import styles from './files-pane.module.css';
import { newFile } from './new-file';
import { outline, type Entry } from './outline';

function toNode({ name, path, entries }: Entry, problems: readonly Problem[]): TreeNode {
  const own = problems.filter(({ file }) => file === path || file.startsWith(`${path}/`));
  const errors = own.filter(isError).length;
  const severity = errors > 0 ? 'error' : 'warning';
  const amount = errors || own.length;
  return {
    id: path,
    label: amount > 0 ? `${path}, ${count(amount, severity)}` : path,
    startsOpen: true,
    children: entries && (() => entries.map((entry) => toNode(entry, own))),
    onActivate: () => attempt(openFile(path)),
    content: (
      <span
        className={entries ? styles.folder : styles.file}
        data-severity={amount > 0 ? severity : undefined}
      >
        {!entries && <FileIcon file={path} />}
        <span className={styles.name}>{name}</span>
        {amount > 0 && <span className={styles.mark}>{entries ? '•' : amount}</span>}
      </span>
    ),
  };
}

export function FilesPane(): ReactNode {
  const { project } = useProject();
  const active = useEditor((state) => state.active);
  const nodes = useMemo(
    () => (project ? outline(project.files).map((entry) => toNode(entry, project.problems)) : []),
    [project],
  );
  return (
    <Pane label="Project" isChrome>
      <PaneBar title={<h2>Project</h2>}>
        <IconButton icon={FilePlus2} label="New file" onClick={() => attempt(newFile())} />
      </PaneBar>
      {nodes.length > 0 ? (
        <Scroller>
          <div className={styles.tree}>
            <Tree label="Files" nodes={nodes} selected={active} />
          </div>
        </Scroller>
      ) : (
        <EmptyState
          icon={FolderOpen}
          title="No files yet"
          advice="A bot begins with an agent and a workflow."
        >
          <Button onClick={() => attempt(newFile('agent'))}>Create an agent</Button>
        </EmptyState>
      )}
    </Pane>
  );
}
