import { Eraser, Square } from 'lucide-react';
import { useEffect, useState, type KeyboardEvent, type ReactNode, type Ref } from 'react';
import { z } from 'zod';
import type { CommandOutline } from '#shared/contract/console';
import { call } from '../connection/client';
import { preference } from '../connection/preferences';
import { IconButton } from '../ui/button';
import { attempt } from '../ui/toasts';
import { complete, suggest, type Suggestion } from './completion';
import styles from './console.module.css';

const MOST_REMEMBERED = 100;

/** Newest first. What is typed into a running command may be a secret, and is not kept. */
const history = preference('console.history', z.array(z.string()).catch([]));

interface PromptProps {
  readonly ref: Ref<HTMLInputElement>;
  /** The command that takes the input, if one runs. */
  readonly running: string | undefined;
  readonly onEnter: () => void;
  readonly onScroll: (pages: number) => void;
  readonly onClear: () => void;
}

const interrupt = (): void => attempt(call('console.interrupt', {}));

/** The console's input line. As a field of the page, it edits text as the system does, and the log never tears it. */
export function Prompt({ ref, running, onEnter, onScroll, onClear }: PromptProps): ReactNode {
  const [typed, setTyped] = useState('');
  /** A place in the history, or -1 for what is being typed. */
  const [recalled, setRecalled] = useState(-1);
  const [commands, setCommands] = useState<readonly CommandOutline[]>([]);
  useEffect(() => attempt(call('console.commands', {}).then(setCommands)), []);

  const line = history.get()[recalled] ?? typed;
  const suggestions = running === undefined && line !== '' ? suggest(line, commands) : [];

  function type(text: string): void {
    setTyped(text);
    setRecalled(-1);
  }

  function enter(): void {
    type('');
    onEnter();
    if (running === undefined) {
      if (line.trim() === '') return;
      history.set([line, ...history.get().filter((other) => other !== line)].slice(0, MOST_REMEMBERED));
      if (line.trim() === 'clear') return onClear();
    }
    attempt(call('console.enter', { line }));
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const { selectionStart, selectionEnd } = event.currentTarget;
    const completed = complete(line, suggestions);
    // A key without a use keeps its usual meaning: Tab leaves, and Ctrl+C copies.
    const keys: Record<string, false | (() => void)> = {
      Enter: !event.nativeEvent.isComposing && enter,
      Tab: !event.shiftKey && completed !== line && (() => type(completed)),
      ArrowUp: running === undefined && (() => setRecalled(Math.min(recalled + 1, history.get().length - 1))),
      ArrowDown: () => setRecalled(Math.max(recalled - 1, -1)),
      PageUp: () => onScroll(-1),
      PageDown: () => onScroll(1),
      'Ctrl+c': selectionStart === selectionEnd && (() => (running === undefined ? type('') : interrupt())),
      'Ctrl+d': running !== undefined && line === '' && interrupt,
      'Ctrl+u': () => type(''),
    };
    const handle = keys[event.ctrlKey ? `Ctrl+${event.key.toLowerCase()}` : event.key];
    if (!handle) return;
    event.preventDefault();
    handle();
  }

  return (
    <div className={styles.prompt}>
      <span aria-hidden>{running ?? '$'}</span>
      <input
        ref={ref}
        data-landing
        aria-label={running === undefined ? 'Command' : `Input for ${running}`}
        placeholder={running === undefined ? 'Type a command. Tab completes it.' : 'Running. Ctrl+C ends it.'}
        autoComplete="off"
        spellCheck={false}
        value={line}
        onChange={({ target }) => type(target.value)}
        onKeyDown={onKeyDown}
      />
      <output>{describe(suggestions)}</output>
      {running !== undefined && <IconButton icon={Square} label={`End ${running}`} onClick={interrupt} />}
      <IconButton icon={Eraser} label="Clear the console" onClick={onClear} />
    </div>
  );
}

function describe(suggestions: readonly Suggestion[]): string {
  const [first, second] = suggestions;
  return first && !second
    ? `${first.name}: ${first.summary}`
    : suggestions.map(({ name }) => name).join('   ');
}
