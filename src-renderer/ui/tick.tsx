import type { ComponentProps, ReactNode } from 'react';
import styles from './tick.module.css';

interface TickProps extends Omit<ComponentProps<'input'>, 'className' | 'onChange' | 'type'> {
  readonly type?: 'checkbox' | 'radio';
  readonly hint?: string;
  readonly onChange: (isTicked: boolean) => void;
}

/** A checkbox or radio button, with its children as the label. */
export function Tick({ type = 'checkbox', hint, onChange, children, ...rest }: TickProps): ReactNode {
  return (
    <label className={styles.tick}>
      <input type={type} onChange={({ target }) => onChange(target.checked)} {...rest} />
      {children && <span>{children}</span>}
      {hint && <small>{hint}</small>}
    </label>
  );
}
