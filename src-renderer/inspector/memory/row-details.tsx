import { Copy, Pencil } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import type { MemoryComparison, PropertyWrite } from '#shared/contract/why';
import { templatePath } from '#shared/templates/template-path';
import { selectedMoment, useChat } from '../../chat/store';
import { call } from '../../connection/client';
import { editContext, editUserId } from '../../debugger/edit-context';
import { editProperty } from '../../debugger/edit-property';
import { SourceLink } from '../../editor/source-link';
import { IconButton, LinkButton } from '../../ui/button';
import { Faint } from '../../ui/pane';
import { attempt, notify } from '../../ui/toasts';
import { Badge } from '../../ui/tone';
import { ValueText } from '../../ui/value';
import { useTurnAnswer, type Turn } from '../../why/use-turn-answer';
import styles from './memory.module.css';
import { RECORDS, type MemoryRow } from './rows';

const WRITERS: Readonly<Record<PropertyWrite['by'], string>> = {
  instruction: 'by a step',
  author: 'by you',
  'user-memory': "from the user's memory",
  scope: 'its scope ended',
  unknown: 'by files that have changed since',
};

export async function copyPath({ path }: MemoryRow): Promise<void> {
  if (path[0] === RECORDS) return notify('error', 'Templates cannot read step records. Use memory.current.');
  await navigator.clipboard.writeText(templatePath(path));
  notify('success', `Copied ${templatePath(path)}`);
}

function propertyOf({ path: [root, name] }: MemoryRow): string | undefined {
  return root === 'properties' && typeof name === 'string' ? name : undefined;
}

/** Undefined for what only a turn can write. */
export function editorOf(row: MemoryRow): (() => Promise<void>) | undefined {
  const [root] = row.path;
  if (root === 'properties') return () => editProperty(propertyOf(row));
  return root === 'context' ? editContext : root === 'userInfo' ? editUserId : undefined;
}

interface RowDetailsProps {
  readonly row: MemoryRow;
  readonly scopes: MemoryComparison['scopes'];
}

export function RowDetails({ row, scopes }: RowDetailsProps): ReactNode {
  const isReadable = row.path[0] !== RECORDS;
  const name = propertyOf(row);
  const scope = name === undefined ? undefined : scopes.get(name);
  const edit = editorOf(row);
  return (
    <>
      <div className={styles.path}>
        <code>{isReadable ? templatePath(row.path) : row.label}</code>
        {isReadable && (
          <IconButton
            icon={Copy}
            label="Copy as template path"
            shortcut="Mod+C"
            onClick={() => attempt(copyPath(row))}
          />
        )}
        {edit && (
          <IconButton icon={Pencil} label="Change the value" shortcut="F2" onClick={() => attempt(edit())} />
        )}
      </div>
      <p>
        <ValueText value={row.value} /> {scope && <Badge>{scope}</Badge>}
      </p>
      {!isReadable && <Faint>Steps leave these for one another. Templates cannot read them.</Faint>}
      {name !== undefined ? (
        <History key={name} name={name} />
      ) : (
        row.before !== undefined &&
        row.change && (
          <p>
            <Faint>The turn before</Faint> <ValueText value={row.before} />
          </p>
        )
      )}
    </>
  );
}

function History({ name }: { readonly name: string }): ReactNode {
  const ask = useCallback(({ id }: Turn) => call('why.propertyHistory', { id, name }), [name]);
  // It covers the whole conversation, so picking another turn is no reason to ask again.
  const { answer = [], error } = useTurnAnswer(ask, 0) ?? {};
  const selected = useChat(selectedMoment);
  return (
    <div className={styles.history}>
      <Faint>{error ?? 'History, newest first'}</Faint>
      <ol aria-label={`History of ${name}`}>
        {[...answer].reverse().map(({ moment, value, by, source }, index) => (
          <li key={index} aria-current={moment === selected}>
            <LinkButton onClick={() => useChat.setState({ picked: moment })}>Turn {moment + 1}</LinkButton>
            <div>
              {value === undefined ? <Faint>removed</Faint> : <ValueText value={value} />}{' '}
              <Faint>{source?.file ? <SourceLink source={source} /> : WRITERS[by]}</Faint>
            </div>
          </li>
        ))}
      </ol>
    </div>
  );
}
