import { ListPlus, Settings2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Edit } from '#shared/json-text/edit';
import { inside, type JsonPath, type Source } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import { IconButton } from '../../ui/button';
import { TextInput } from '../../ui/field';
import { EmptyState } from '../../ui/pane';
import { placeOf, useForm, useSchema, useTarget, useValue } from './form';
import { AddButton, itemCommands, ItemMenu, type Addition } from './item-actions';
import { Shaped } from './json-field';
import { Hint, Page } from './labelled';
import styles from './list.module.css';
import { RowList, type RowText } from './row-list';
import { after, matches, nearest, rowsOf, stepFrom, type Row } from './rows';
import { useSelection } from './selection';
import { freeName, isWithin, listAt, textAt } from './values';

export interface ItemKind {
  /** One item, in a sentence. */
  readonly noun: string;
  readonly create: (() => unknown) | readonly Addition[];
  readonly describe: (item: Json, source: Source) => RowText;
  readonly detail: (source: Source, item: Json) => ReactNode;
}

interface ListDetailProps extends ItemKind {
  readonly source: Source;
  readonly label?: string;
  /** What an empty list says to do next. */
  readonly advice: string;
  /** Makes each item a heading over the items of its list `key`. */
  readonly inner?: ItemKind & { readonly key: string };
  /** Where a new item belongs, if not at the end. */
  readonly positionFor?: (value: Json, items: readonly Json[]) => number;
  /** The file's other fields, shown in place of an item. */
  readonly settings?: ReactNode;
  /** For a file that is of use without any item. */
  readonly showsSettingsWhenEmpty?: boolean;
}

/** A list of any length beside the form of its selected item. It fills the editor. */
export function ListDetail({
  source,
  advice,
  inner,
  settings,
  showsSettingsWhenEmpty,
  positionFor,
  label: given,
  ...outer
}: ListDetailProps): ReactNode {
  const form = useForm();
  const list = useValue(source);
  const schema = useSchema(source);
  const label = given ?? schema.label;
  const [query, setQuery] = useState('');
  const [selection, select] = useSelection(source);
  const innerKey = inner?.key;
  const all = useMemo(() => rowsOf(source, list, innerKey), [source, list, innerKey]);
  const current = selection === 'settings' ? undefined : nearest(all, selection);
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const found = words.length === 0 ? all : all.filter((row) => matches(row.item, words));
  const kindOf = (row: Row): ItemKind => (row.isInner && inner) || outer;

  useTarget({ ...source, path: source.path.slice(0, -1) }, ([key], { path, manner }) => {
    if (!isWithin(path, source.path)) {
      if (key && settings && manner !== 'select') select('settings');
    } else if (path.length > source.path.length) {
      select(path);
      const row = nearest(all, path);
      if (manner !== 'select' && row && !found.includes(row)) setQuery('');
    }
  });

  function insert(path: JsonPath, value: unknown): void {
    form.edit([{ kind: 'insert', source: { ...source, path }, value }]);
    form.reveal({ ...source, path });
  }

  function move(item: Source, to: JsonPath): void {
    form.edit([{ kind: 'move', source: item, to }]);
    select(to);
  }

  function addOuter(value: unknown): void {
    const items = listAt(list);
    insert([...source.path, positionFor?.(value as Json, items) ?? items.length], value);
  }

  /** After the selected inner item, or else at the end of the selected or last outer one. */
  function addInner(key: string, value: unknown): void {
    if (current?.isInner) return insert(after(current), value);
    const parent = current ?? all.findLast((row) => !row.isInner);
    if (parent) return insert([...parent.source.path, key, listAt(parent.item, key).length], value);
    const first = typeof outer.create === 'function' ? outer.create() : {};
    addOuter({ ...(first as object), [key]: [value] });
    form.reveal(inside(source, 0, key, 0));
  }

  function duplicate(row: Row): void {
    const copy = { ...source, path: after(row) };
    const name = textAt(row.item, 'name');
    const taken = all.map(({ item }) => textAt(item, 'name'));
    const renaming: Edit[] = name
      ? [{ kind: 'set', source: inside(copy, 'name'), value: freeName(name, taken) }]
      : [];
    form.edit([{ kind: 'insert', source: copy, value: form.document.copy(row.source.path) }, ...renaming]);
    form.reveal(copy);
  }

  const stepper = (step: 1 | -1): (() => void) | undefined => {
    const to = current && stepFrom(current, step, list);
    return to && (() => move(current.source, to));
  };
  const commands = itemCommands({
    up: stepper(-1),
    down: stepper(1),
    duplicate: current && (() => duplicate(current)),
    remove: current && (() => form.edit([{ kind: 'remove', source: current.source }])),
  });

  return (
    <Shaped as="list" source={source}>
      <div className={styles.split}>
        <div className={styles.list}>
          <div className={styles.bar} data-unbound>
            <TextInput
              type="search"
              aria-label={`Search ${label.toLowerCase()}`}
              placeholder="Search"
              value={query}
              onChange={setQuery}
            />
            <ItemMenu name={`the selected ${current ? kindOf(current).noun : 'item'}`} commands={commands} />
            {settings && (
              <IconButton
                icon={Settings2}
                label="Settings of this file"
                aria-pressed={selection === 'settings'}
                onClick={() => select(selection === 'settings' ? [] : 'settings')}
              />
            )}
          </div>
          {found.length > 0 ? (
            <RowList
              label={label}
              rows={found}
              isGrouped={inner !== undefined}
              selected={current ? found.indexOf(current) : -1}
              describe={(row) => kindOf(row).describe(row.item, row.source)}
              commands={commands}
              onSelect={(row) => select(row.source.path)}
              onOpen={(row) => form.reveal(row.source)}
              onMove={move}
            />
          ) : (
            <div className={styles.none}>
              {all.length > 0 && <Hint>Nothing matches. Try fewer words.</Hint>}
            </div>
          )}
          <div className={styles.foot}>
            {inner && <AddButton {...inner} onAdd={(value) => addInner(inner.key, value)} />}
            <AddButton {...outer} onAdd={addOuter} />
          </div>
        </div>
        {current ? (
          <div key={current.source.path.join()} className={styles.detail} {...placeOf(current.source)}>
            <Page>
              <Shaped as="object" source={current.source}>
                {kindOf(current).detail(current.source, current.item)}
              </Shaped>
            </Page>
          </div>
        ) : selection === 'settings' || showsSettingsWhenEmpty ? (
          <Page>{settings}</Page>
        ) : (
          <EmptyState icon={ListPlus} title={`No ${(inner ?? outer).noun} yet`} advice={advice} />
        )}
      </div>
    </Shaped>
  );
}
