import { X } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import { SmartField } from '../../language/smart-field';
import { numberIn } from './fields';
import { useForm, useSchema, useTarget, useValue } from './form';
import { JsonField, Shaped } from './json-field';
import styles from './kit.module.css';
import { Labelled, type FieldProps } from './labelled';
import { isPlain, listAt, textAt } from './values';

interface ChipsFieldProps extends FieldProps {
  readonly placeholder?: string;
  /** A single text may stand in place of the list, and is what a first item becomes. */
  readonly mayBeSingle?: boolean;
}

/** A list of names or numbers. The box stands for one item, so what is typed is in the file at once. */
export function ChipsField({ placeholder = 'Add…', mayBeSingle, ...field }: ChipsFieldProps): ReactNode {
  const { source } = field;
  const form = useForm();
  const value = useValue(source);
  const isSingle = mayBeSingle && isPlain(value);
  const items = isSingle && value ? [value] : listAt(value);
  const { isRequired, fallback } = useSchema(source);
  const holdsNumbers = useSchema(inside(source, 0)).shape === 'number';
  const [edited, setEdited] = useState<number>();
  const position = Math.min(edited ?? Infinity, items.length);
  const text = textAt(items[position]);
  useTarget(
    source,
    ([index = isSingle && 0], { manner }) =>
      manner === 'link' && typeof index === 'number' && setEdited(index),
  );

  function remove(index: number): void {
    const leavesNothing = items.length === 1 && !isRequired && fallback === undefined;
    if (leavesNothing) form.set(source, undefined);
    else if (isSingle) form.set(source, '');
    else form.edit([{ kind: 'remove', source: inside(source, index) }]);
    setEdited(undefined);
  }

  function change(typed: string): void {
    if (typed === '') return remove(position);
    if (isSingle) form.type(source, position === 0 ? typed : [...items, typed]);
    else form.type(inside(source, position), (holdsNumbers ? numberIn(typed) : undefined) ?? typed);
    setEdited(position);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.nativeEvent.isComposing) return;
    if (event.key === 'Enter' && text !== '') setEdited(undefined);
    else if (event.key === 'Backspace' && text === '' && position > 0) setEdited(position - 1);
    else return;
    event.preventDefault();
  }

  if (!items.every(isPlain))
    return <JsonField {...field} fault="Each item must be a single value. Mend it here." />;
  return (
    <Shaped as={isSingle ? 'plain' : 'list'} {...field}>
      <Labelled {...field}>
        {({ 'aria-label': label, ...control }) => {
          const focusBox = (): void => document.getElementById(control.id)?.focus();
          return (
            <div className={styles.chips} data-chips>
              {items.map((item, index) => (
                <span
                  key={index}
                  className={styles.chip}
                  style={{ order: index }}
                  hidden={index === position}
                >
                  <button
                    type="button"
                    tabIndex={-1}
                    title="Edit"
                    onClick={() => {
                      setEdited(index);
                      focusBox();
                    }}
                  >
                    {textAt(item) || '""'}
                  </button>
                  <button
                    type="button"
                    aria-label={`Remove ${textAt(item)}`}
                    onClick={() => {
                      remove(index);
                      focusBox();
                    }}
                  >
                    <X />
                  </button>
                </span>
              ))}
              <div style={{ order: position }} onKeyDown={onKeyDown} onBlur={() => setEdited(undefined)}>
                <SmartField
                  {...control}
                  source={inside(source, position)}
                  label={label}
                  placeholder={placeholder}
                  value={text}
                  onChange={change}
                />
              </div>
            </div>
          );
        }}
      </Labelled>
    </Shaped>
  );
}
