import { Braces, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isRecord } from '#shared/documents/fields';
import { inside, type Source } from '#shared/problems/source';
import { IconButton } from '../../ui/button';
import { TextInput } from '../../ui/field';
import { TextField } from './fields';
import { placeOf, useForm, useSchema, useValue } from './form';
import { JsonField, Shaped } from './json-field';
import styles from './kit.module.css';
import { Labelled, type FieldProps } from './labelled';
import { useFirstFew } from './first-few';

interface MapFieldProps extends FieldProps {
  readonly noun?: string;
  /** Where any JSON may stand, a text is edited as a text, and a button switches between the two. */
  readonly showsTexts?: boolean;
}

/** An object whose keys the author chooses. Values are texts where they can be, and else JSON. */
export function MapField({ noun = 'key', showsTexts, ...field }: MapFieldProps): ReactNode {
  const { source } = field;
  const form = useForm();
  const value = useValue(source);
  const keys = isRecord(value) ? Object.keys(value) : [];
  const holdsAnything = useSchema(inside(source, '')).shape === 'any';
  const [shown, more] = useFirstFew(source, keys, (key) => keys.indexOf(String(key)));

  function add(key: string): void {
    if (!keys.includes(key)) form.set(inside(source, key), '');
    form.reveal(inside(source, key));
  }

  return (
    <Shaped as="object" {...field}>
      <Labelled {...field}>
        {({ id, 'aria-label': label }) => (
          <div className={styles.map} role="group" aria-label={label}>
            {shown.map((key, index) => (
              <MapRow
                key={index}
                source={inside(source, key)}
                holdsAnything={holdsAnything}
                showsTexts={showsTexts}
              />
            ))}
            {more}
            <KeyInput
              id={id}
              label={`New ${noun} of ${label}`}
              placeholder={`Add a ${noun}…`}
              name=""
              onCommit={add}
            />
          </div>
        )}
      </Labelled>
    </Shaped>
  );
}

function MapRow({
  source,
  holdsAnything,
  showsTexts,
}: {
  readonly source: Source;
  readonly holdsAnything: boolean;
  readonly showsTexts?: boolean;
}): ReactNode {
  const form = useForm();
  const value = useValue(source);
  const name = String(source.path.at(-1));
  const [wantsJson, setWantsJson] = useState(false);
  const isText = showsTexts && !wantsJson && typeof value === 'string';
  const Value = (holdsAnything && !isText) || Array.isArray(value) ? JsonField : TextField;
  return (
    <>
      <KeyInput
        label={`Name of ${name}`}
        name={name}
        onCommit={(key) => form.edit([{ kind: 'rename-key', source, key }])}
      />
      <div className={styles.mapValue} {...placeOf(source)}>
        <Value source={source} label={`Value of ${name}`} isBare />
        {showsTexts && (
          <IconButton
            icon={Braces}
            label={`Write ${name} as JSON`}
            aria-pressed={!isText}
            disabled={typeof value !== 'string'}
            onClick={() => setWantsJson(!wantsJson)}
          />
        )}
      </div>
      <IconButton icon={X} label={`Remove ${name}`} onClick={() => form.set(source, undefined)} />
    </>
  );
}

interface KeyInputProps {
  readonly id?: string;
  readonly label: string;
  readonly name: string;
  readonly placeholder?: string;
  readonly onCommit: (name: string) => void;
}

/** A key is written when it is complete, since on the way it may equal another. */
export function KeyInput({ label, name, onCommit, ...rest }: KeyInputProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  function commit(): void {
    setTyped(undefined);
    if (typed && typed !== name) onCommit(typed);
  }
  return (
    <TextInput
      {...rest}
      aria-label={label}
      data-unbound={typed === undefined ? undefined : true}
      value={typed ?? name}
      onChange={setTyped}
      onBlur={commit}
      onKeyDown={({ key }) => {
        if (key === 'Enter') commit();
        if (key === 'Escape') setTyped(undefined);
      }}
    />
  );
}
