import { useState, type ReactNode } from 'react';
import { openFile } from '../editor/opening';
import { LinkButton } from '../ui/button';
import { Disclosure } from '../ui/disclosure';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import styles from './exchange.module.css';

interface GroupProps {
  readonly title: string;
  /** How much is in it, in a few words. */
  readonly amount: string;
  readonly startsOpen?: boolean;
  readonly children: ReactNode;
}

/** A part of a report that folds away. */
export function Group({ title, amount, startsOpen = false, children }: GroupProps): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  const summary = (
    <>
      <strong>{title}</strong> <Faint>{amount}</Faint>
    </>
  );
  return (
    <div role="group" aria-label={title}>
      <Disclosure summary={summary} open={isOpen} onOpenChange={setOpen}>
        {children}
      </Disclosure>
    </div>
  );
}

export function FileLinks({
  files,
  onFollow,
}: {
  readonly files: readonly string[];
  readonly onFollow: () => void;
}): ReactNode {
  return (
    <ul className={styles.files}>
      {files.map((file) => (
        <li key={file}>
          <LinkButton
            onClick={() => {
              onFollow();
              attempt(openFile(file));
            }}
          >
            {file}
          </LinkButton>
        </li>
      ))}
    </ul>
  );
}
