import { Ellipsis, Plus } from 'lucide-react';
import { useRef, type ReactElement, type ReactNode } from 'react';
import { DropdownMenu } from 'radix-ui';
import { Button, IconButton } from '../../ui/button';
import { MenuItem } from '../../ui/menu';
import styles from '../../ui/menu.module.css';
import { matchesShortcut } from '../../ui/shortcut';
import { attempt } from '../../ui/toasts';

/** One kind of item that a list can get. */
export interface Addition {
  readonly title: string;
  readonly detail?: string;
  readonly create: () => unknown;
}

export interface Command {
  readonly title: string;
  readonly detail?: string;
  readonly shortcut?: string;
  /** Undefined while it cannot be done. */
  readonly run: (() => void) | undefined;
}

type ItemActions = Record<'up' | 'down' | 'duplicate' | 'remove', Command['run']>;

export function itemCommands({ up, down, duplicate, remove }: ItemActions): Command[] {
  return [
    { title: 'Move up', shortcut: 'Alt+ArrowUp', run: up },
    { title: 'Move down', shortcut: 'Alt+ArrowDown', run: down },
    { title: 'Duplicate', shortcut: 'Mod+D', run: duplicate },
    { title: 'Remove', shortcut: 'Delete', run: remove },
  ];
}

/** Gives whether the key was one of theirs. */
export function runShortcut(event: KeyboardEvent, commands: readonly Command[]): boolean {
  const command = commands.find(({ shortcut }) => shortcut && matchesShortcut(event, shortcut));
  if (command) event.preventDefault();
  command?.run?.();
  return command !== undefined;
}

interface CommandMenuProps {
  readonly trigger: ReactElement;
  readonly commands: readonly Command[];
}

/** A command runs once the menu has closed, or the menu would take back the focus that the command placed. */
export function CommandMenu({ trigger, commands }: CommandMenuProps): ReactNode {
  const chosen = useRef<Command['run']>(undefined);
  function afterClose(): void {
    const run = chosen.current;
    chosen.current = undefined;
    attempt(Promise.resolve().then(run));
  }
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={styles.menu}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={afterClose}
        >
          {commands.map(({ run, ...item }) => (
            <MenuItem key={item.title} {...item} disabled={!run} onSelect={() => (chosen.current = run)} />
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function ItemMenu({
  name,
  commands,
}: {
  readonly name: string;
  readonly commands: readonly Command[];
}): ReactNode {
  return (
    <CommandMenu trigger={<IconButton icon={Ellipsis} label={`Arrange ${name}`} />} commands={commands} />
  );
}

interface AddButtonProps {
  readonly noun: string;
  /** Several get a menu. */
  readonly create: (() => unknown) | readonly Addition[];
  readonly onAdd: (value: unknown) => void;
}

export function AddButton({ noun, create, onAdd }: AddButtonProps): ReactNode {
  const button = (onClick?: () => void): ReactElement => (
    <Button variant="quiet" icon={Plus} onClick={onClick}>
      Add {noun}
    </Button>
  );
  if (typeof create === 'function') return button(() => onAdd(create()));
  const commands = create.map(({ title, detail, create: make }) => ({
    title,
    detail,
    run: () => onAdd(make()),
  }));
  return <CommandMenu trigger={button()} commands={commands} />;
}
