import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { attempt } from '../ui/toasts';
import styles from './console.module.css';
import { Prompt } from './prompt';
import { Screen } from './screen';

await Screen.loadFont().catch(() => undefined);

export default function ConsoleView(): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const screen = useRef<Screen>(null);
  const [running, setRunning] = useState<string>();

  useEffect(() => {
    if (!host.current) return undefined;
    const opened = new Screen(host.current, setRunning);
    screen.current = opened;
    return () => opened.close();
  }, []);

  /** Typing anywhere goes to the prompt, as it would in a terminal. */
  function onKeyDown({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (key === 'PageUp' || key === 'PageDown') screen.current?.scroll(key === 'PageUp' ? -1 : 1);
    else if (key.length === 1 && !ctrlKey && !metaKey) input.current?.focus();
  }

  return (
    <div className={styles.console}>
      <div className={styles.screen} onKeyDownCapture={onKeyDown}>
        <div ref={host} />
      </div>
      <Prompt
        ref={input}
        running={running}
        onScroll={(pages) => screen.current?.scroll(pages)}
        onEnter={() => screen.current?.scrollToEnd()}
        onClear={() => attempt(screen.current?.clear())}
      />
    </div>
  );
}
