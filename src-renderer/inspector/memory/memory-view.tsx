import { Braces, Plus, Search, UserRound } from 'lucide-react';
import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import type { MemoryComparison } from '#shared/contract/why';
import { call } from '../../connection/client';
import { editContext, editUserId } from '../../debugger/edit-context';
import { editProperty } from '../../debugger/edit-property';
import { IconButton } from '../../ui/button';
import { FlatTree } from '../../ui/flat-tree';
import { EmptyState, Faint } from '../../ui/pane';
import { attempt } from '../../ui/toasts';
import { ValueText } from '../../ui/value';
import { ViewSwitch } from '../../ui/view-switch';
import { useTurnAnswer, type Turn } from '../../why/use-turn-answer';
import { Detail, SideBySide } from '../side-by-side';
import styles from './memory.module.css';
import { copyPath, editorOf, RowDetails } from './row-details';
import { memoryRows, RECORDS, rowId, type MemoryRow } from './rows';

const CLOSED_AT_FIRST = [
  [RECORDS],
  ['conversationInfo'],
  ['memory', 'current', 'intents'],
  ['memory', 'current', 'output'],
  ['memory', 'current', 'quickReplies'],
].map(rowId);

const askForMemory = (turn: Turn): Promise<MemoryComparison> => call('why.memory', turn);

export function MemoryView(): ReactNode {
  const { answer: memory, error } = useTurnAnswer(askForMemory) ?? {};
  const [typed, setTyped] = useState('');
  const [extent, setExtent] = useState('All');
  const [pickedId, setPickedId] = useState<string>();
  const query = useDeferredValue(typed);
  const rows = useMemo(
    () => (memory ? memoryRows(memory, { query, onlyChanges: extent === 'Changes' }) : []),
    [memory, query, extent],
  );
  const picked = rows.find(({ id }) => id === pickedId) ?? rows.find(({ isBranch }) => !isBranch);
  const edit = (row: MemoryRow): void => attempt(editorOf(row)?.());

  return (
    <>
      <div className={styles.bar}>
        <Search />
        <input
          type="search"
          aria-label="Search the memory"
          placeholder="Search keys and values"
          spellCheck={false}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <ViewSwitch label="What to show" choices={['All', 'Changes']} current={extent} onChange={setExtent} />
        <IconButton icon={Plus} label="Set a property" onClick={() => attempt(editProperty())} />
        <IconButton icon={Braces} label="Change the context" onClick={() => attempt(editContext())} />
        <IconButton icon={UserRound} label="Change the user id" onClick={() => attempt(editUserId())} />
      </div>
      {memory && picked ? (
        <SideBySide columns="minmax(0, 4fr) minmax(200px, 3fr)">
          <FlatTree
            key={String(query !== '')}
            label="Memory of the turn"
            rows={rows}
            selected={picked.id}
            startClosed={query === '' ? CLOSED_AT_FIRST : []}
            draw={(row) => ({ content: <RowLine row={row} /> })}
            onMove={({ id }) => setPickedId(id)}
            onActivate={({ id }) => setPickedId(id)}
            shortcuts={{ 'Mod+C': (row) => attempt(copyPath(row)), F2: edit }}
          />
          <Detail label="Details of the value">
            <RowDetails row={picked} scopes={memory.scopes} />
          </Detail>
        </SideBySide>
      ) : (
        (memory ?? error) && (
          <EmptyState
            icon={Search}
            title={query === '' && !error ? 'Nothing changed' : 'Nothing found'}
            advice={error ?? 'Try fewer letters, show all of memory, or pick another turn.'}
          />
        )
      )}
    </>
  );
}

function RowLine({
  row: { label, value, before, change, isBranch, level, note },
}: {
  readonly row: MemoryRow;
}): ReactNode {
  const isWorthMarking = change !== undefined && level > 1;
  return (
    <span className={styles.line} data-change={change}>
      <code>{label}</code>{' '}
      <span>
        {!isBranch && <ValueText value={change === 'removed' ? before : value} />}
        {note && <Faint> {note}</Faint>}
        {!isBranch && !note && change === 'changed' && (
          <>
            {' '}
            <Faint>was</Faint> <ValueText value={before} />
          </>
        )}
      </span>{' '}
      {isWorthMarking && <small>{change}</small>}
    </span>
  );
}
