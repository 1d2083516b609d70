import { TriangleAlert, X } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useEffect, useRef, type ReactNode } from 'react';
import { FileIcon } from '../files/file-icon';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { baseName } from '../ui/wording';
import styles from './editor.module.css';
import { closeFile } from './saving';
import { useEditor, type Buffer } from './store';

export function EditorTabs(): ReactNode {
  const buffers = useEditor((state) => state.buffers);
  const active = useEditor((state) => state.active);
  const names = buffers.map(({ file }) => baseName(file));
  const isShared = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return (
    <Tabs.List className={styles.tabs} aria-label="Open files">
      {buffers.map((buffer) => (
        <EditorTab
          key={buffer.file}
          buffer={buffer}
          isActive={buffer.file === active}
          needsFolder={isShared(baseName(buffer.file))}
        />
      ))}
    </Tabs.List>
  );
}

interface EditorTabProps {
  readonly buffer: Buffer;
  readonly isActive: boolean;
  readonly needsFolder: boolean;
}

function EditorTab({
  buffer: { file, isDirty, conflict },
  isActive,
  needsFolder,
}: EditorTabProps): ReactNode {
  const tab = useRef<HTMLButtonElement>(null);
  const close = (): void => attempt(closeFile(file));

  useEffect(() => {
    const strip = tab.current?.parentElement;
    if (!isActive || !strip) return undefined;
    // An observer is also told of the size that it starts with.
    const observer = new ResizeObserver(() =>
      tab.current?.scrollIntoView({ inline: 'nearest', block: 'nearest' }),
    );
    observer.observe(strip);
    return () => observer.disconnect();
  }, [isActive]);

  return (
    <Tabs.Trigger
      ref={tab}
      className={styles.tab}
      value={encodeURIComponent(file)}
      title={file}
      aria-label={[file, isDirty && 'unsaved', conflict && 'changed on disk'].filter(Boolean).join(', ')}
      aria-keyshortcuts="Delete"
      onAuxClick={({ button }) => button === 1 && close()}
      onKeyDown={({ key }) => key === 'Delete' && close()}
    >
      {conflict ? <TriangleAlert className={styles.alarm} /> : <FileIcon file={file} />}
      {baseName(file)}
      {needsFolder && <Faint>{file.split('/').at(-2)}</Faint>}
      {/* A tab may hold no second control, so this is for the mouse; the keyboard has Delete. */}
      <span
        className={styles.close}
        data-dirty={isDirty}
        title="Close"
        onMouseDown={(event) => event.stopPropagation()}
        onClick={close}
      >
        <X />
      </span>
    </Tabs.Trigger>
  );
}
