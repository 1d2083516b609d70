import { ChevronDown, type LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import styles from './button.module.css';
import { formatShortcut } from './shortcut';

type NativeProps = Omit<ComponentProps<'button'>, 'className'>;

interface ButtonProps extends NativeProps {
  readonly variant?: 'primary' | 'danger' | 'plain' | 'quiet';
  readonly icon?: LucideIcon;
}

export function Button({ variant = 'plain', icon: Icon, children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={styles.button} data-variant={variant} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends NativeProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly shortcut?: string;
  readonly variant?: 'primary' | 'quiet';
}

export function IconButton({
  icon: Icon,
  label,
  shortcut,
  variant = 'quiet',
  ...rest
}: IconButtonProps): ReactNode {
  return (
    <Tooltip.Root>
      {/* Focus that comes back from a dialog or menu should not raise the tip. */}
      <Tooltip.Trigger asChild onFocus={(event) => !event.relatedTarget && event.preventDefault()}>
        <button type="button" className={styles.icon} data-variant={variant} aria-label={label} {...rest}>
          <Icon />
        </button>
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className={styles.tip} side="bottom" sideOffset={6} collisionPadding={8}>
          {label}
          {shortcut && <kbd>{formatShortcut(shortcut)}</kbd>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}

/** Looks like a link, and leads somewhere inside the window. */
export function LinkButton(props: NativeProps): ReactNode {
  return <button type="button" className={styles.link} {...props} />;
}

/** A title that opens a menu. */
export function Switcher({ children, ...rest }: NativeProps): ReactNode {
  return (
    <button type="button" className={styles.switcher} {...rest}>
      <span>{children}</span>
      <ChevronDown />
    </button>
  );
}
