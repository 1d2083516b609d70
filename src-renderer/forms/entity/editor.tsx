import { ChevronDown, Table2 } from 'lucide-react';
import type { editor } from 'monaco-editor/editor';
import { useEffect, useRef, useState, useSyncExternalStore, type ReactNode } from 'react';
import { readEntityTable, type EntityTable } from '#shared/tables/entity-table';
import { count } from '#shared/wording';
import { changeText } from '../../editor/apply-edits';
import { replaceText, useEditor } from '../../editor/store';
import { Button } from '../../ui/button';
import { TextInput } from '../../ui/field';
import { EmptyState, Faint } from '../../ui/pane';
import { askText } from '../../ui/text-dialog';
import { attempt } from '../../ui/toasts';
import { CommandMenu, type Command } from '../kit';
import { Broken } from '../kit/broken';
import { useUndoKeys } from '../kit/undo-keys';
import styles from './entity.module.css';
import { GridView, type Typing } from './grid-view';
import { only } from './selection';
import { applySplices, type Sheet, type Splice } from './table-edits';
import { useGrid } from './use-grid';

interface EditorProps {
  readonly file: string;
  readonly model: editor.ITextModel;
}

type Reading = EntityTable & { readonly text: string; readonly version: number };

const readings = new WeakMap<editor.ITextModel, Reading>();

function read(model: editor.ITextModel): Reading {
  const known = readings.get(model);
  if (known && (model.isDisposed() || known.version === model.getVersionId())) return known;
  const text = model.getValue();
  const reading = { ...readEntityTable(text), text, version: model.getVersionId() };
  readings.set(model, reading);
  return reading;
}

function hasHeadings(reading: Reading): reading is Reading & Sheet {
  return reading.header !== undefined;
}

/** An entity as a grid, on the same buffer and undo history as its text. */
export function EntityEditor({ file, model }: EditorProps): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const [subscribe] = useState(() => (listener: () => void) => {
    const subscription = model.onDidChangeContent(listener);
    return () => subscription.dispose();
  });
  const reading = useSyncExternalStore(subscribe, () => read(model));
  const isTargeted = useEditor(({ target }) => target?.file === file);
  const isGrid = !reading.fault && hasHeadings(reading);
  useUndoKeys(root, model);
  useEffect(() => {
    if (isTargeted && !isGrid) useEditor.setState({ view: 'Text' });
  }, [isTargeted, isGrid]);

  return (
    <div ref={root} className={styles.frame} role="group" aria-label={`Form of ${file}`}>
      {isGrid && <GridEditor file={file} model={model} sheet={reading} />}
      {reading.fault && <Broken file={file} noun="table" {...reading.fault} />}
      {!isGrid && !reading.fault && (
        <EmptyState
          icon={Table2}
          title="This table is empty"
          advice="Its first column names a row, and the others say more about it."
        >
          <Button onClick={() => replaceText(model, 'name,synonyms\n')}>Add headings</Button>
        </EmptyState>
      )}
    </div>
  );
}

function GridEditor({ file, model, sheet }: EditorProps & { readonly sheet: Sheet }): ReactNode {
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const [typing, setTyping] = useState<Typing>();
  const grid = useGrid(sheet, change);
  const { range, selection, lines, filter } = grid;
  const target = useEditor((state) => (state.target?.file === file ? state.target : undefined));

  useEffect(() => {
    if (!target || !scroller) return;
    grid.reveal(target.line, target.column);
    scroller.focus({ preventScroll: true });
    useEditor.setState({ target: undefined });
  }, [grid, scroller, target]);

  function change(splices: readonly Splice[]): void {
    if (splices.length === 0) return;
    const { text, table } = applySplices(sheet, splices);
    if (text === sheet.text) return;
    // Listeners read while the model changes, and need not read the table a second time.
    readings.set(model, { ...table, text, version: model.getVersionId() + 1 });
    model.pushStackElement();
    changeText(model, sheet.text, text);
    model.pushStackElement();
  }

  const inGrid = (run: () => unknown) => (): void => {
    scroller?.focus({ preventScroll: true });
    attempt(Promise.resolve().then(run));
  };
  const addColumn = (): Promise<void> =>
    askText({
      title: 'Add a column',
      description: 'It comes to the right of the selection. An answer gives its cell as %entity.column%.',
      label: 'Heading',
      text: '',
      isRequired: true,
      onSubmit: (heading) => grid.addColumn(heading.trim()),
    });
  function renameColumn(): void {
    const heading = { line: 0, column: selection.cursor.column };
    grid.select(only(heading));
    setTyping(heading);
  }

  const rowCommands: Command[] = [
    { title: 'Add a row below', shortcut: 'Mod+Enter', run: inGrid(grid.addRow) },
    {
      title: `Delete ${range.bottom > range.top ? 'the selected rows' : 'the row'}`,
      shortcut: 'Mod+Backspace',
      run: range.bottom > 0 ? inGrid(grid.removeRows) : undefined,
    },
  ];
  const columnCommands: Command[] = [
    { title: 'Add a column…', run: inGrid(addColumn) },
    {
      title: 'Add synonyms',
      detail: 'Other names of a row, with | between them',
      run: sheet.synonymColumns.length === 0 ? inGrid(() => grid.addColumn('synonyms')) : undefined,
    },
    { title: 'Rename the column', run: renameColumn },
    {
      title: `Delete ${range.right > range.left ? 'the selected columns' : 'the column'}`,
      run: inGrid(grid.removeColumns),
    },
  ];
  const shown = lines.filter(({ isNew }) => !isNew).length - 1;

  return (
    <>
      <div className={styles.toolbar} data-unbound>
        {Object.entries({ Rows: rowCommands, Columns: columnCommands }).map(([title, commands]) => (
          <CommandMenu
            key={title}
            commands={commands}
            trigger={
              <Button variant="quiet">
                {title} <ChevronDown />
              </Button>
            }
          />
        ))}
        <span role="status">
          <Faint>
            {filter && `${shown} of `}
            {count(sheet.rows.length, 'row')}
          </Faint>
        </span>
        <TextInput
          type="search"
          aria-label="Filter the rows"
          placeholder="Filter"
          value={filter}
          onChange={grid.setFilter}
        />
      </div>
      <GridView
        file={file}
        grid={grid}
        scroller={scroller}
        onScroller={setScroller}
        commands={rowCommands}
        typing={typing}
        onType={setTyping}
      />
    </>
  );
}
