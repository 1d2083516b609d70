import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { CONTEXT_TYPES } from '#shared/conversation/memory';
import { Button, IconButton } from '../ui/button';
import { FieldRow, Select, TextInput } from '../ui/field';
import styles from './composer.module.css';
import type { ContextRow } from './context';

export const BLANK_ROW: ContextRow = { name: '', type: 'string', text: '' };

interface ContextEditorProps {
  readonly rows: readonly ContextRow[];
  readonly onChange: (rows: readonly ContextRow[]) => void;
}

export function ContextEditor({ rows, onChange }: ContextEditorProps): ReactNode {
  return (
    <div className={styles.context} role="group" aria-label="Context">
      {rows.map((row, index) => {
        const edit = (change: Partial<ContextRow>): void => onChange(rows.with(index, { ...row, ...change }));
        return (
          <FieldRow key={index} columns="3fr 82px 4fr auto">
            <TextInput
              aria-label="Context name"
              placeholder="Name"
              value={row.name}
              onChange={(name) => edit({ name })}
            />
            <Select aria-label="Context type" value={row.type} onChange={(type) => edit({ type })}>
              {CONTEXT_TYPES.map((type) => (
                <option key={type}>{type}</option>
              ))}
            </Select>
            <TextInput
              aria-label="Context value"
              placeholder="Value"
              value={row.text}
              onChange={(text) => edit({ text })}
            />
            <IconButton
              icon={X}
              label="Remove this entry"
              onClick={() => onChange(rows.toSpliced(index, 1))}
            />
          </FieldRow>
        );
      })}
      <div>
        <Button variant="quiet" icon={Plus} onClick={() => onChange([...rows, BLANK_ROW])}>
          Add context
        </Button>
      </div>
    </div>
  );
}
