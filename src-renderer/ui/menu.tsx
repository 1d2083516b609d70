import { Check } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import styles from './menu.module.css';
import { formatShortcut } from './shortcut';
import { attempt } from './toasts';

interface MenuProps {
  readonly trigger: ReactNode;
  readonly align?: 'start' | 'end';
  readonly children: ReactNode;
}

export function Menu({ trigger, align = 'start', children }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className={styles.menu} align={align} sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  readonly title: string;
  readonly detail?: string;
  readonly shortcut?: string;
  readonly isCurrent?: boolean;
  readonly disabled?: boolean;
  readonly onSelect: () => unknown;
}

export function MenuItem({
  title,
  detail,
  shortcut,
  isCurrent,
  disabled,
  onSelect,
}: MenuItemProps): ReactNode {
  return (
    <DropdownMenu.Item
      className={styles.item}
      disabled={disabled}
      aria-current={isCurrent}
      onSelect={() => attempt(onSelect())}
    >
      <div>
        <p>{title}</p>
        {detail && <small>{detail}</small>}
      </div>
      {shortcut && <kbd>{formatShortcut(shortcut)}</kbd>}
      {isCurrent && <Check />}
    </DropdownMenu.Item>
  );
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className={styles.separator} />;
}
