import { ChevronRight } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import type { JsonPath, Source } from '#shared/problems/source';
import { ProblemMark } from '../../problems/problem-mark';
import { placeOf, useSchema, useTarget } from './form';
import styles from './kit.module.css';
import { isWithin } from './values';

export interface FieldProps {
  readonly source: Source;
  /** Label and help come from the schema unless they are given. */
  readonly label?: string;
  readonly help?: string;
  /** For a table's cell: the control alone, with the label as its accessible name. */
  readonly isBare?: boolean;
}

export interface Control {
  readonly id: string;
  readonly 'aria-label': string;
  readonly 'aria-description': string | undefined;
  readonly 'aria-invalid': true | undefined;
}

interface LabelledProps extends FieldProps {
  readonly fault?: string;
  readonly isInline?: boolean;
  readonly children: (control: Control) => ReactNode;
}

export function Labelled({ source, isBare, isInline, fault, children, ...given }: LabelledProps): ReactNode {
  const id = useId();
  const schema = useSchema(source);
  const { label = schema.label, help = schema.help } = given;
  return (
    <div
      className={styles.field}
      data-inline={isInline}
      title={isBare ? help : undefined}

      {...placeOf(source)}
    >
      {!isBare && (
        <label htmlFor={id} title={help}>
          {label}
          <ProblemMark source={source} />
        </label>
      )}
      {children({
        id,
        'aria-label': label,
        'aria-description': fault ?? help,
        'aria-invalid': fault ? true : undefined,
      })}
      {fault && <p className={styles.fault}>{fault}</p>}
    </div>
  );
}

interface Children {
  readonly children: ReactNode;
}

/** The scrolling column that fields stand in. */
export function Page({ children }: Children): ReactNode {
  return (
    <div className={styles.page}>
      <div className={styles.stack}>{children}</div>
    </div>
  );
}

/** Fields side by side, as far as there is room. */
export function Columns({ children }: Children): ReactNode {
  return <div className={styles.columns}>{children}</div>;
}

export function Heading({ title, children }: Children & { readonly title: string }): ReactNode {
  return (
    <div>
      <h2>{title}</h2>
      <Hint>{children}</Hint>
    </div>
  );
}

export function Hint({ children }: Children): ReactNode {
  return <p className={styles.hint}>{children}</p>;
}

interface FoldProps extends Children {
  /** A link to a place inside it opens the fold. */
  readonly source: Source;
  /** Narrows that to these fields of `source`, or paths from it. */
  readonly keys?: readonly (string | JsonPath)[];
  readonly title: string;
  readonly help?: string;
  readonly startsOpen?: boolean;
}

/** Fields that most authors can leave out of sight. */
export function Fold({ source, keys, title, help, startsOpen = false, children }: FoldProps): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  useTarget(source, (rest) => (!keys || keys.some((key) => isWithin(rest, [key].flat()))) && setOpen(true));
  return (
    <div className={styles.fold} role="group" aria-label={title} {...(!keys && placeOf(source))}>
      <button type="button" aria-expanded={isOpen} title={help} onClick={() => setOpen(!isOpen)}>
        <ChevronRight />
        {title}
      </button>
      {isOpen && <div className={styles.stack}>{children}</div>}
    </div>
  );
}
