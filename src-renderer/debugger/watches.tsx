import { X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { WatchResult } from '#shared/contract/debugger';
import { selectedMoment, useChat } from '../chat/store';
import { call } from '../connection/client';
import { IconButton } from '../ui/button';
import { FieldRow, TextInput } from '../ui/field';
import { Faint, Section } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { ValueText } from '../ui/value';
import styles from './debugger.module.css';
import { useDebugger } from './store';

export function Watches(): ReactNode {
  const { watches, pause } = useDebugger();
  const conversation = useChat((chat) => chat.conversation);
  const moment = useChat(selectedMoment);
  const [results, setResults] = useState<readonly WatchResult[]>([]);
  const [draft, setDraft] = useState('');

  useEffect(() => {
    let isWanted = true;
    attempt(
      call('debugger.evaluate', { id: conversation?.id, moment }).then(
        (found) => isWanted && setResults(found),
      ),
    );
    return () => {
      isWanted = false;
    };
  }, [watches, pause, conversation, moment]);

  const set = (changed: string[]): void => attempt(call('debugger.setWatches', { watches: changed }));
  return (
    <Section
      title="Watch"
      action={<Faint>{pause ? 'in the paused turn' : conversation && `after turn ${moment + 1}`}</Faint>}
    >
      <ul>
        {results.map(({ expression, value, error }) => (
          <li key={expression} className={styles.row}>
            <p>
              <code className={styles.expression}>{expression}</code> <Faint>=</Faint>{' '}
              {error === undefined ? (
                <ValueText value={value} />
              ) : (
                <span className={styles.error}>{error}</span>
              )}
            </p>
            <IconButton
              icon={X}
              label={`Stop watching ${expression}`}
              onClick={() => set(watches.filter((other) => other !== expression))}
            />
          </li>
        ))}
      </ul>
      <FieldRow>
        <TextInput
          aria-label="Expression to watch"
          placeholder="Add one, such as properties.city"
          value={draft}
          onChange={setDraft}
          onKeyDown={({ key }) => {
            if (key !== 'Enter' || draft.trim() === '') return;
            set([...watches, draft]);
            setDraft('');
          }}
        />
      </FieldRow>
    </Section>
  );
}
