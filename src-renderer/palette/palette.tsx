import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { inMenuOrder, isEnabled, MENU_GROUPS, type PlacedAction } from '../actions/action';
import { focusPane } from '../app/pane-focus';
import { openFile, openLine } from '../editor/opening';
import { useEditor } from '../editor/store';
import { FileIcon } from '../files/file-icon';
import { useProject } from '../project/store';
import dialogStyles from '../ui/dialog.module.css';
import { Keys } from '../ui/keys';
import { Faint } from '../ui/pane';
import { matchedPlaces, rank } from './fuzzy';
import styles from './palette.module.css';

export const COMMAND_SIGN = '>';
const MOST_FILES = 60;

/** What to do once the palette is gone. */
export type Choice = () => unknown;

interface PaletteProps {
  readonly actions: Readonly<Record<string, PlacedAction>>;
  readonly start: string;
  readonly onClose: (choice?: Choice) => void;
}

/** Finds files, or commands once the text starts with `>`. */
export function Palette({ actions, start, onClose }: PaletteProps): ReactNode {
  const [text, setText] = useState(start);
  // Asked once, while the keyboard is still where the author was.
  const [commands] = useState(() =>
    inMenuOrder(actions).map((action) => ({ ...action, canRun: isEnabled(action) })),
  );
  const isForCommands = text.startsWith(COMMAND_SIGN);
  const title = isForCommands ? 'Command palette' : 'Go to a file';
  return (
    <Dialog.Root open onOpenChange={() => onClose()}>
      <Dialog.Portal>
        <Dialog.Overlay className={dialogStyles.scrim}>
          <Dialog.Content className={styles.palette} aria-describedby={undefined}>
            <Dialog.Title hidden>{title}</Dialog.Title>
            <Command label={title} shouldFilter={false} vimBindings={false} loop>
              <div className={styles.query}>
                <Search />
                {/* Focus from the dialog would select the sign, and the first key would replace it. */}
                <Command.Input
                  autoFocus
                  value={text}
                  onValueChange={setText}
                  placeholder="Type a part of a file’s name, or > for commands"
                />
              </div>
              <Command.List className={styles.list} label={isForCommands ? 'Commands' : 'Files'}>
                {isForCommands ? (
                  <Commands commands={commands} query={text.slice(1)} onChoose={onClose} />
                ) : (
                  <Files query={text} onChoose={onClose} />
                )}
              </Command.List>
              <Command.Empty className={styles.empty} role="status">
                {isForCommands
                  ? 'No command matches. Try fewer letters.'
                  : 'No file matches. Try fewer letters, or start with > for commands.'}
              </Command.Empty>
            </Command>
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

interface ListProps {
  readonly query: string;
  readonly onChoose: (choice: Choice) => void;
}

interface CommandsProps extends ListProps {
  readonly commands: readonly (PlacedAction & { readonly id: string; readonly canRun: boolean })[];
}

function Commands({ commands, query, onChoose }: CommandsProps): ReactNode {
  return rank(commands, query, ({ title, menu }) => `${title} ${MENU_GROUPS[menu]}`)
    .sort((one, other) => Number(other.canRun) - Number(one.canRun))
    .map(({ id, title, menu, shortcut, canRun, run }) => (
      <Command.Item key={id} value={id} disabled={!canRun} onSelect={() => onChoose(run)}>
        <Matched text={title} query={query} />
        <Faint>{MENU_GROUPS[menu]}</Faint>
        {shortcut && <Keys shortcut={shortcut} />}
      </Command.Item>
    ));
}

function Files({ query, onChoose }: ListProps): ReactNode {
  const files = useProject(({ project }) => project?.files);
  const open = useEditor(({ buffers }) => buffers).map(({ file }) => file);
  const [, name = '', digits] = /^(.*?)(?::(\d*))?$/.exec(query) ?? [];
  const line = Number(digits);

  async function goTo(file: string): Promise<void> {
    await (line > 0 ? openLine(file, line) : openFile(file));
    focusPane('editor');
  }

  return rank([...new Set([...open, ...(files ?? [])])], name, (file) => file)
    .slice(0, MOST_FILES)
    .map((file) => (
      <Command.Item key={file} value={file} onSelect={() => onChoose(() => goTo(file))}>
        <FileIcon file={file} />
        <Matched text={file} query={name} />
        {line > 0 ? <Faint>line {line}</Faint> : open.includes(file) && <Faint>open</Faint>}
      </Command.Item>
    ));
}

function Matched({ text, query }: { readonly text: string; readonly query: string }): ReactNode {
  const places = new Set(matchedPlaces(text, query));
  return (
    <span className={styles.name}>
      {text.split('').map((letter, at) => (places.has(at) ? <mark key={at}>{letter}</mark> : letter))}
    </span>
  );
}
