import { useEffect, useState, type ReactNode } from 'react';
import type { ConversationSummary, ConversationView } from '#shared/contract/chat';
import { Refusal } from '#shared/problems/refusal';
import { count } from '#shared/wording';
import { call } from '../connection/client';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Select } from '../ui/field';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { VirtualRows } from '../ui/virtual-rows';
import { formatWhen } from '../ui/wording';
import { compare, type ComparedRow } from './compared-rows';
import styles from './comparison.module.css';
import { titleOf } from './conversation-menu';
import { propertiesNow, useChat } from './store';
import { WordDifference } from './word-difference';

export async function compareConversations(): Promise<void> {
  const own = useChat.getState().conversation;
  if (!own) return;
  const others = (await call('chat.list', {})).filter(({ id }) => id !== own.id);
  const first =
    others.find(({ id }) => id === own.forkOf) ?? others.find(({ forkOf }) => forkOf === own.id) ?? others[0];
  if (!first)
    throw new Refusal('missing', 'There is no other conversation to compare with. Fork this one first.');
  await showDialog((close) => <Comparison own={own} others={others} firstId={first.id} onClose={close} />);
}

interface ComparisonProps {
  readonly own: ConversationView;
  readonly others: readonly ConversationSummary[];
  readonly firstId: string;
  readonly onClose: () => void;
}

async function rowsFor(id: string, own: ConversationView): Promise<ComparedRow[]> {
  const other = await call('chat.read', { id });
  return compare(
    { moments: other.moments, properties: await propertiesNow(other) },
    { moments: own.moments, properties: await propertiesNow(own) },
  );
}

function Comparison({ own, others, firstId, onClose }: ComparisonProps): ReactNode {
  const [id, setId] = useState(firstId);
  const [rows, setRows] = useState<readonly ComparedRow[]>();
  useEffect(() => attempt(rowsFor(id, own).then(setRows)), [id, own]);
  const differences = rows?.filter(({ left, right }) => left !== right).length;
  return (
    <Dialog
      title="Compare conversations"
      description={
        differences === 0
          ? 'They say and remember the same.'
          : `Turn by turn, then their properties: ${count(differences ?? 0, 'difference')}.`
      }
      submitLabel="Close"
      onClose={onClose}
    >
      <div
        className={styles.comparison}
        role="table"
        aria-label="Comparison"
        aria-rowcount={(rows?.length ?? 0) + 1}
      >
        <div role="row" aria-rowindex={1}>
          <div role="cell" />
          <div role="columnheader">
            <Select aria-label="Compare with" value={id} onChange={setId}>
              {others.map((other) => (
                <option key={other.id} value={other.id}>
                  {titleOf(other)} · {count(other.length, 'turn')} · {formatWhen(other.updatedAt)}
                </option>
              ))}
            </Select>
          </div>
          <div role="columnheader">
            {titleOf(own)} <Faint>open in the chat</Faint>
          </div>
        </div>
        {rows && (
          <VirtualRows
            role="rowgroup"
            tabIndex={0}
            rows={rows}
            keyOf={labelOf}
            usualHeight={54}
            draw={drawRow}
          />
        )}
      </div>
    </Dialog>
  );
}

const labelOf = ({ label }: ComparedRow): string => label;

function drawRow({ label, left, right }: ComparedRow, position: number): ReactNode {
  return (
    <div role="row" aria-rowindex={position + 2} data-differs={left !== right}>
      <div role="rowheader">{label}</div>
      {(['before', 'after'] as const).map((side) => (
        <div key={side} role="cell">
          {(side === 'before' ? left : right) === undefined ? (
            <Faint>Not in this one</Faint>
          ) : (
            <WordDifference before={left ?? ''} after={right ?? ''} side={side} />
          )}
        </div>
      ))}
    </div>
  );
}
