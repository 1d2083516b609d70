import { FilePlus2, FolderOpen, Undo2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { isError, type Problem } from '#shared/problems/problem';
import { count } from '#shared/wording';
import { openFile } from '../editor/opening';
import { useEditor } from '../editor/store';
import { useProject } from '../project/store';
import { Button, IconButton } from '../ui/button';
import { FlatTree, type FlatRow } from '../ui/flat-tree';
import { EmptyState, Pane, PaneBar } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { baseName } from '../ui/wording';
import { FileIcon } from './file-icon';
import { FILE_COMMANDS, FileMenu, type MenuRequest } from './file-menu';
import styles from './files-pane.module.css';
import { newFile } from './new-file';
import { undoDeletion, useDeleted } from './operations';
import { outline, type Entry } from './outline';

const SHORTCUTS: Record<string, (row: FlatRow) => void> = {
  ...Object.fromEntries(
    FILE_COMMANDS.map(({ shortcut, run }) => [
      shortcut,
      ({ id, isBranch }: FlatRow) => attempt(!isBranch && run(id)),
    ]),
  ),
  'Mod+Z': () => attempt(undoDeletion()),
};

function rowsOf(entries: readonly Entry[], level = 1): FlatRow[] {
  return entries.flatMap(({ path, entries: inside }) => [
    { id: path, level, isBranch: inside !== undefined },
    ...rowsOf(inside ?? [], level + 1),
  ]);
}

function draw(
  { id: path, isBranch }: FlatRow,
  problems: readonly Problem[],
): { content: ReactNode; label: string } {
  const own = problems.filter(({ file }) => file === path || (isBranch && file.startsWith(`${path}/`)));
  const errors = own.filter(isError).length;
  const severity = errors > 0 ? 'error' : 'warning';
  const amount = errors || own.length;
  return {
    label: amount > 0 ? `${path}, ${count(amount, severity)}` : path,
    content: (
      <span
        className={isBranch ? styles.folder : styles.file}
        data-severity={amount > 0 ? severity : undefined}
      >
        {!isBranch && <FileIcon file={path} />}
        <span className={styles.name}>{baseName(path)}</span>
        {amount > 0 && <span className={styles.mark}>{isBranch ? '•' : amount}</span>}
      </span>
    ),
  };
}

export function FilesPane(): ReactNode {
  const { project } = useProject();
  const active = useEditor((state) => state.active);
  const deleted = useDeleted(({ files }) => files.at(-1));
  const [menu, setMenu] = useState<MenuRequest>();
  const rows = useMemo(() => rowsOf(outline(project?.files ?? [])), [project]);
  return (
    <Pane label="Project" isChrome>
      <PaneBar title={<h2>Project</h2>}>
        <IconButton icon={FilePlus2} label="New file" onClick={() => attempt(newFile())} />
      </PaneBar>
      {rows.length > 0 ? (
        <FlatTree
          label="Files"
          rows={rows}
          selected={active}
          draw={(row) => draw(row, project?.problems ?? [])}
          shortcuts={SHORTCUTS}
          onActivate={({ id }) => attempt(openFile(id))}
          onMenu={({ id, isBranch }, place) =>
            setMenu({ path: id, isFolder: isBranch, place, opener: document.activeElement })
          }
        />
      ) : (
        <EmptyState
          icon={FolderOpen}
          title="No files yet"
          advice="A bot begins with an agent and a workflow."
        >
          <Button onClick={() => attempt(newFile('agent'))}>Create an agent</Button>
        </EmptyState>
      )}
      {deleted !== undefined && (
        <div className={styles.deleted} role="status">
          <span className={styles.name} title={deleted}>
            Deleted {baseName(deleted)}
          </span>
          <IconButton icon={Undo2} label={`Bring back ${deleted}`} onClick={() => attempt(undoDeletion())} />
        </div>
      )}
      {menu && <FileMenu {...menu} onClose={() => setMenu(undefined)} />}
    </Pane>
  );
}
