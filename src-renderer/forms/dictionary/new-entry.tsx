import { useRef, useState, type ReactNode, type SyntheticEvent } from 'react';
import type { DictionaryRow } from '#shared/contract/forms';
import { inside } from '#shared/problems/source';
import { SmartField } from '../../language/smart-field';
import { Button } from '../../ui/button';
import { Select, TextInput } from '../../ui/field';
import { listAt, useValue, type FormProps } from '../kit';
import styles from './dictionary.module.css';

/** Enter adds the entry and makes room for the next. Whether it is a word or a phrase follows from its spaces. */
export function NewEntry({
  source,
  onAdd,
}: FormProps & { readonly onAdd: (row: DictionaryRow) => void }): ReactNode {
  const [sort, setSort] = useState<'text' | 'pattern'>('text');
  const [typed, setTyped] = useState('');
  const [expressions, setExpressions] = useState('');
  const first = useRef<HTMLInputElement>(null);
  const words = listAt(useValue(inside(source, 'words')));

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    first.current?.focus();
    const text = typed.trim().replace(/\s+/g, ' ');
    if (text === '') return;
    const kind = sort === 'pattern' ? sort : text.includes(' ') ? 'phrase' : 'word';
    onAdd({ kind, text, expressions: expressions.trim() });
    setTyped('');
    setExpressions('');
  }

  return (
    <form className={styles.addition} onSubmit={submit} data-unbound>
      <Select aria-label="Kind of the new entry" value={sort} onChange={setSort}>
        <option value="text">Text</option>
        <option value="pattern">Pattern</option>
      </Select>
      <TextInput
        ref={first}
        aria-label="New entry"
        placeholder={sort === 'text' ? 'New word or phrase' : 'New pattern, such as [A-Z]\\d+'}
        value={typed}
        onChange={setTyped}
      />
      <SmartField
        source={inside(source, 'words', words.length, 'expressions')}
        label="Expressions of the new entry"
        placeholder="Means, such as greeting(hello)"
        value={expressions}
        onChange={setExpressions}
      />
      <Button type="submit">Add</Button>
    </form>
  );
}
