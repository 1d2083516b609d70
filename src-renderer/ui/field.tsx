import { useId, type ComponentProps, type ReactNode } from 'react';
import styles from './field.module.css';

interface ControlProps {
  readonly id: string;
  readonly 'aria-describedby': string | undefined;
}

interface FieldProps {
  readonly label: string;
  readonly hint?: string;
  /** Spread the argument on the control, to tie it to the label and the hint. */
  readonly children: (control: ControlProps) => ReactNode;
}

export function Field({ label, hint, children }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      <FieldRow>{children({ id, 'aria-describedby': hint && `${id}-hint` })}</FieldRow>
      {hint && <p id={`${id}-hint`}>{hint}</p>}
    </div>
  );
}

/** Controls side by side. `columns` is a grid template; without one, inputs share the room. */
export function FieldRow({
  columns,
  children,
}: {
  readonly columns?: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <div
      className={styles.row}
      style={columns ? { display: 'grid', gridTemplateColumns: columns } : undefined}
    >
      {children}
    </div>
  );
}

type Controlled<Tag extends 'input' | 'textarea' | 'select', Value = string> = Omit<
  ComponentProps<Tag>,
  'className' | 'onChange' | 'value'
> & { readonly value: Value; readonly onChange: (value: Value) => void };

export function TextInput({ onChange, ...rest }: Controlled<'input'>): ReactNode {
  return (
    <input
      className={styles.control}
      spellCheck={false}
      autoComplete="off"
      onChange={({ target }) => onChange(target.value)}
      {...rest}
    />
  );
}

export function CodeInput({ onChange, ...rest }: Controlled<'textarea'>): ReactNode {
  return (
    <textarea
      className={styles.control}
      spellCheck={false}
      onChange={({ target }) => onChange(target.value)}
      {...rest}
    />
  );
}

export function Select<Value extends string>({ onChange, ...rest }: Controlled<'select', Value>): ReactNode {
  return (
    <select className={styles.control} onChange={({ target }) => onChange(target.value as Value)} {...rest} />
  );
}
