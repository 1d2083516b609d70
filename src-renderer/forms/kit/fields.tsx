// The fields for one plain value.
import { Switch } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { flag } from '#shared/documents/fields';
import { readJson, type Json } from '#shared/values/read-json';
import { isNumber } from '#shared/values/value';
import { SmartField } from '../../language/smart-field';
import { Select, TextInput } from '../../ui/field';
import { useForm, useSchema, useTyped, useValue } from './form';
import { Shaped } from './json-field';
import styles from './kit.module.css';
import { Labelled, type FieldProps } from './labelled';
import { labelOf } from './schema';
import { textAt } from './values';

interface TextFieldProps extends FieldProps {
  readonly multiline?: boolean;
  readonly rows?: number;
  readonly placeholder?: string;
}

export function TextField({ multiline, rows = 3, placeholder, ...field }: TextFieldProps): ReactNode {
  const { source } = field;
  const form = useForm();
  const text = textAt(useValue(source));
  const { isRequired, fallback, options } = useSchema(source);
  // A one-line box would drop the line breaks.
  const [hadLines, setHadLines] = useState(false);
  if (!hadLines && text.includes('\n')) setHadLines(true);
  const example = options[0] && `Such as ${options[0]}`;
  return (
    <Shaped as="plain" {...field}>
      <Labelled {...field}>
        {({ 'aria-label': label, ...control }) => (
          <SmartField
            {...control}
            {...((multiline || hadLines) && { multiline: true, rows })}
            source={source}
            label={label}
            placeholder={placeholder ?? (textAt(fallback as Json) || example)}
            value={text}
            onChange={(typed) => form.type(source, typed === '' && !isRequired ? undefined : typed)}
          />
        )}
      </Labelled>
    </Shaped>
  );
}

/** The number that a text spells, exactly. */
export function numberIn(text: string): Json | undefined {
  const { value } = readJson(text);
  return isNumber(value) ? value : undefined;
}

export function NumberField({
  placeholder,
  ...field
}: FieldProps & { readonly placeholder?: string }): ReactNode {
  const { source } = field;
  const form = useForm();
  const { fallback } = useSchema(source);
  const [text, keep] = useTyped(source, textAt(useValue(source)));
  const isValid = (typed: string): boolean => typed === '' || numberIn(typed) !== undefined;

  function change(typed: string): void {
    if (isValid(typed)) form.type(source, numberIn(typed));
    keep(typed);
  }

  return (
    <Shaped as="plain" {...field}>
      <Labelled {...field} fault={isValid(text) ? undefined : 'Write a number, such as 12 or 0.5.'}>
        {(control) => (
          <TextInput
            {...control}
            inputMode="decimal"
            placeholder={placeholder ?? textAt(fallback as Json)}
            value={text}
            onChange={change}
          />
        )}
      </Labelled>
    </Shaped>
  );
}

/** `asText` writes "true" and "false", for settings that the server takes only in quotes. */
export function SwitchField({ asText, ...field }: FieldProps & { readonly asText?: boolean }): ReactNode {
  const { source } = field;
  const form = useForm();
  const { fallback } = useSchema(source);
  const isOn = flag.safeParse(useValue(source) ?? fallback).data ?? false;
  return (
    <Shaped as="plain" {...field}>
      <Labelled {...field} isInline>
        {(control) => (
          <Switch.Root
            {...control}
            className={styles.switch}
            checked={isOn}
            onCheckedChange={(checked) => form.set(source, asText ? String(checked) : checked)}
          />
        )}
      </Labelled>
    </Shaped>
  );
}

interface ChoiceFieldProps extends FieldProps {
  /** The title of each value. Without it, the schema's values are offered. */
  readonly titles?: Readonly<Record<string, string>>;
  /** Takes the place of writing the value. */
  readonly onChoose?: (value: string) => void;
}

export function ChoiceField({ titles, onChoose, ...field }: ChoiceFieldProps): ReactNode {
  const { source } = field;
  const form = useForm();
  const { options, fallback, isRequired } = useSchema(source);
  const chosen = textAt(useValue(source)) || textAt(fallback as Json);
  const offered = new Map(
    titles ? Object.entries(titles) : options.map((option) => [option, titleOf(option)]),
  );
  if (!offered.has('') && fallback === undefined && !isRequired && !onChoose) offered.set('', 'Not set');
  if (!offered.has(chosen)) offered.set(chosen, chosen || 'Choose…');
  return (
    <Shaped as="plain" {...field}>
      <Labelled {...field}>
        {(control) => (
          <Select
            {...control}
            value={chosen}
            onChange={onChoose ?? ((value) => form.set(source, value || undefined))}
          >
            {[...offered].map(([value, title]) => (
              <option key={value} value={value}>
                {title}
              </option>
            ))}
          </Select>
        )}
      </Labelled>
    </Shaped>
  );
}

function titleOf(option: string): string {
  return /^[a-z_]+$/i.test(option) ? labelOf(option) : option;
}
