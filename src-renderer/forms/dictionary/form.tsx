import { BookOpenText, SearchX, Table2 } from 'lucide-react';
import { useMemo, useRef, useState, type ClipboardEvent, type ReactNode } from 'react';
import { ENTRY_KINDS, type DictionaryRow, type DictionaryTable } from '#shared/contract/forms';
import { messageOf } from '#shared/problems/refusal';
import { inside } from '#shared/problems/source';
import { call } from '../../connection/client';
import { Button } from '../../ui/button';
import { TextInput } from '../../ui/field';
import { Menu, MenuItem } from '../../ui/menu';
import { EmptyState, Faint } from '../../ui/pane';
import { notify } from '../../ui/toasts';
import { Notice } from '../../ui/tone';
import { TextField, useForm, useTarget, useValue, type FormProps } from '../kit';
import styles from './dictionary.module.css';
import { entriesOf, LISTS, mergeRows, search, type Merge, type Place } from './entries';
import { EntryTable } from './entry-table';
import { NewEntry } from './new-entry';
import { holdsCells, readCsvFile, saveCsvFile } from './transfer';
import { TrySentence } from './try-sentence';

export function DictionaryForm({ source }: FormProps): ReactNode {
  const { file } = source;
  const form = useForm();
  const content = useValue(source);
  const entries = useMemo(() => entriesOf(content), [content]);
  const [query, setQuery] = useState('');
  const [edited, setEdited] = useState<Place>();
  const [trouble, setTrouble] = useState<{ tone: 'warning' | 'error'; message: string }>();
  const chooser = useRef<HTMLInputElement>(null);
  const found = search(entries, query, edited);

  useTarget(source, ([list, position]) => {
    const kind = ENTRY_KINDS.find((each) => LISTS[each].list === list);
    if (kind && typeof position === 'number') setEdited({ kind, position });
  });

  function add(rows: readonly DictionaryRow[]): Merge {
    const merge = mergeRows(file, entriesOf(form.get(source)), rows);
    form.edit(merge.edits);
    if (merge.edits[0]) form.reveal(merge.edits[0].source, 'select');
    setTrouble(undefined);
    return merge;
  }

  async function takeIn(table: Promise<DictionaryTable>): Promise<void> {
    try {
      const { rows, warning } = await table;
      const { added, changed } = add(rows);
      notify(
        'success',
        `Entries: ${added} added, ${changed} changed, ${rows.length - added - changed} there already.`,
      );
      if (warning) setTrouble({ tone: 'warning', message: warning });
    } catch (error) {
      setTrouble({ tone: 'error', message: `Nothing was added. ${messageOf(error)}` });
    }
  }

  const pasteCells = (text: string): Promise<void> => takeIn(call('dictionary.readCells', { text }));

  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text/plain');
    if (!holdsCells(text)) return;
    event.preventDefault();
    void pasteCells(text);
  }

  return (
    <>
      <div className={styles.entries} tabIndex={-1} onPaste={onPaste}>
        <div className={styles.bar}>
          <TextInput
            type="search"
            aria-label="Search entries"
            placeholder="Search"
            data-unbound
            value={query}
            onChange={(typed) => {
              setQuery(typed);
              setEdited(undefined);
            }}
          />
          <Faint>
            {found !== entries && `${found.length} of `}
            {entries.length} {entries.length === 1 ? 'entry' : 'entries'}
          </Faint>
          <TextField source={inside(source, 'lang')} label="Language" placeholder="Any language" isBare />
          <Menu
            align="end"
            trigger={
              <Button variant="quiet" icon={Table2}>
                Spreadsheet
              </Button>
            }
          >
            <MenuItem
              title="Paste cells"
              detail="A column of texts, then one of expressions"
              onSelect={async () => pasteCells(await navigator.clipboard.readText())}
            />
            <MenuItem
              title="Import CSV…"
              detail="Adds new entries and updates known ones"
              onSelect={() => chooser.current?.click()}
            />
            <MenuItem title="Export CSV…" onSelect={() => saveCsvFile(file, entries)} />
          </Menu>
          <input
            ref={chooser}
            type="file"
            accept=".csv,.tsv,.txt"
            hidden
            onChange={({ target }) => {
              const csv = target.files?.[0];
              if (csv) void takeIn(readCsvFile(csv));
              target.value = '';
            }}
          />
        </div>
        {trouble && (
          <Notice tone={trouble.tone} isUrgent>
            {trouble.message}
          </Notice>
        )}
        {found.length > 0 ? (
          <EntryTable file={file} entries={found} edited={edited} onEdit={setEdited} />
        ) : entries.length > 0 ? (
          <EmptyState icon={SearchX} title="Nothing matches" advice="Search for less, or add it below." />
        ) : (
          <EmptyState
            icon={BookOpenText}
            title="No entries yet"
            advice="Add a word below, with what it means to your rules. Or paste two columns from a spreadsheet."
          />
        )}
        <NewEntry source={source} onAdd={(row) => add([row])} />
      </div>
      <TrySentence source={source} />
    </>
  );
}
