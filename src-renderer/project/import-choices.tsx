// What there is to decide about a file, which depends on its kind.
import { useState, type ReactNode } from 'react';
import type { ApiOperation, Importable, ImportChoices } from '#shared/contract/importing';
import { Button } from '../ui/button';
import { Field, FieldRow, Select, TextInput } from '../ui/field';
import { Faint } from '../ui/pane';
import { Tick } from '../ui/tick';
import { VirtualRows } from '../ui/virtual-rows';
import styles from './import-choices.module.css';

interface ChoicesProps {
  readonly importable: Importable;
  readonly choices: ImportChoices;
  readonly onChange: (changed: ImportChoices) => void;
}

export function Choices({ importable, choices, onChange }: ChoicesProps): ReactNode {
  switch (importable.kind) {
    case 'archive':
      return (
        <Tick
          checked={choices.escapeHtml ?? true}
          onChange={(escapeHtml) => onChange({ escapeHtml })}
          hint="EDDI 4 and 5 wrote < as &amp;lt; in inserted values. Untick for shorter templates, if your front end shows plain text."
        >
          Keep HTML escaping when upgrading
        </Tick>
      );
    case 'sheet':
      return null;
    case 'knowledge-base':
      return (
        importable.languages.length > 1 && (
          <Field label="Language">
            {(control) => (
              <Select
                {...control}
                value={choices.language ?? importable.languages[0] ?? ''}
                onChange={(language) => onChange({ language })}
              >
                {importable.languages.map((language) => (
                  <option key={language}>{language}</option>
                ))}
              </Select>
            )}
          </Field>
        )
      );
    case 'openapi':
      return (
        <>
          <Operations
            all={importable.operations}
            chosen={choices.operations ?? importable.operations.map(nameOf)}
            onChange={(operations) => onChange({ operations })}
          />
          <Field label="Base URL">
            {(control) => (
              <TextInput
                {...control}
                placeholder="As the document says"
                value={choices.baseUrl ?? ''}
                onChange={(baseUrl) => onChange({ baseUrl })}
              />
            )}
          </Field>
        </>
      );
  }
}

const nameOf = ({ name }: ApiOperation): string => name;

interface OperationsProps {
  readonly all: readonly ApiOperation[];
  readonly chosen: readonly string[];
  readonly onChange: (chosen: string[]) => void;
}

export function Operations({ all, chosen, onChange }: OperationsProps): ReactNode {
  const [filter, setFilter] = useState('');
  const shown = all.filter((operation) =>
    Object.values(operation).join(' ').toLowerCase().includes(filter.trim().toLowerCase()),
  );
  function tick(operations: readonly ApiOperation[], isTicked: boolean): void {
    const names = new Set(operations.map(nameOf));
    const others = chosen.filter((name) => !names.has(name));
    onChange(isTicked ? [...others, ...names] : others);
  }

  return (
    <div className={styles.operations} role="group" aria-label="Operations">
      <FieldRow>
        <TextInput
          aria-label="Filter operations"
          placeholder="Filter operations"
          value={filter}
          onChange={setFilter}
        />
        <Button variant="quiet" onClick={() => tick(shown, true)}>
          Tick all
        </Button>
        <Button variant="quiet" onClick={() => tick(shown, false)}>
          Tick none
        </Button>
      </FieldRow>
      <div className={styles.list}>
        <VirtualRows
          rows={shown}
          keyOf={nameOf}
          usualHeight={26}
          draw={(operation) => (
            <div className={styles.operation}>
              <Tick
                checked={chosen.includes(operation.name)}
                onChange={(isTicked) => tick([operation], isTicked)}
              >
                <code>
                  <b>{operation.method}</b> {operation.path}
                </code>{' '}
                <Faint>{operation.summary}</Faint>
              </Tick>
            </div>
          )}
        />
      </div>
      <Faint>
        {shown.length === 0 && 'No operation fits this filter. '}
        {chosen.length} of {all.length} ticked
      </Faint>
    </div>
  );
}
