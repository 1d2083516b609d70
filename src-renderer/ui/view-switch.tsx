import { ToggleGroup } from 'radix-ui';
import type { ReactNode } from 'react';
import styles from './view-switch.module.css';

interface ViewSwitchProps {
  readonly label: string;
  readonly choices: readonly string[];
  readonly current: string | undefined;
  readonly onChange: (choice: string) => void;
}

/** Buttons of which one is pressed. One tab stop; the arrow keys move without pressing, as views are slow to load. */
export function ViewSwitch({ label, choices, current = '', onChange }: ViewSwitchProps): ReactNode {
  return (
    <ToggleGroup.Root className={styles.switch} type="multiple" aria-label={label} value={[current]}>
      {choices.map((choice) => (
        <ToggleGroup.Item key={choice} value={choice} onClick={() => onChange(choice)}>
          {choice}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
