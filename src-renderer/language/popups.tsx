import { Popover } from 'radix-ui';
import type { ReactNode, RefObject } from 'react';
import type { Completion, Explanation } from '#shared/contract/language';
import styles from './smart-field.module.css';

interface Anchored {
  readonly anchor: RefObject<HTMLElement | null>;
  readonly id: string;
}

interface SuggestionsProps extends Anchored {
  readonly completions: readonly Completion[];
  /** -1 while none is chosen. */
  readonly chosen: number;
  readonly onPick: (completion: Completion) => void;
}

const MOST_SHOWN = 8;

/** Shows a few around the chosen one. The focus stays in the field, which handles the keys. */
export function Suggestions({ anchor, id, completions, chosen, onPick }: SuggestionsProps): ReactNode {
  const first = Math.max(0, chosen - MOST_SHOWN + 1);
  const more = completions.length > MOST_SHOWN ? ' Type on to narrow the list.' : '';
  return (
    <Popup anchor={anchor} side="bottom">
      <div id={id} className={styles.list} role="listbox" aria-label="Suggestions">
        {completions.slice(first, first + MOST_SHOWN).map((completion, at) => (
          <div
            key={completion.label}
            id={id + (first + at)}
            role="option"
            aria-selected={first + at === chosen}
            aria-posinset={first + at + 1}
            aria-setsize={completions.length}
            onClick={() => onPick(completion)}
          >
            <span>{completion.label}</span> <span>{completion.detail}</span>
          </div>
        ))}
      </div>
      <p className={styles.note}>
        {completions[chosen]?.documentation ?? `↓ chooses, Enter inserts.${more}`}
      </p>
    </Popup>
  );
}

export function ExplanationTip({ anchor, id, title, lines }: Anchored & Explanation): ReactNode {
  return (
    <Popup anchor={anchor} side="top">
      <div id={id} className={styles.explanation} role="tooltip">
        <strong>{title}</strong>
        {lines.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
    </Popup>
  );
}

function Popup({
  anchor,
  side,
  children,
}: Pick<Anchored, 'anchor'> & { readonly side: 'top' | 'bottom'; readonly children: ReactNode }): ReactNode {
  const keepFocus = (event: { preventDefault(): void }): void => event.preventDefault();
  return (
    <Popover.Root open>
      <Popover.Anchor virtualRef={anchor as RefObject<HTMLElement>} />
      <Popover.Portal>
        <Popover.Content
          className={styles.popup}
          role={undefined}
          side={side}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          hideWhenDetached
          onOpenAutoFocus={keepFocus}
          onCloseAutoFocus={keepFocus}
          onMouseDown={keepFocus}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
