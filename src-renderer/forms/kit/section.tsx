// For objects with many settings: each is named once, with its label.
import type { ReactNode } from 'react';
import { inside, type JsonPath, type Source } from '#shared/problems/source';
import { isRecord } from '#shared/documents/fields';
import type { Json } from '#shared/values/read-json';
import { ChoiceField } from './fields';
import { useForm, useSchema, type FormProps } from './form';
import { Shaped } from './json-field';
import { Columns, Fold, type FieldProps } from './labelled';
import { schemaAt } from './schema';
import { SchemaField } from './schema-form';
import { isPlain, textAt, valueAt, type Written } from './values';

/** By field, in the order to show. */
export type Labels = Readonly<Record<string, string>>;

interface FieldsProps extends FormProps {
  /** Each entry is a line of fields side by side. */
  readonly lines: readonly Labels[];
}

export function Fields({ source, lines }: FieldsProps): ReactNode {
  return lines.map((line) => (
    <Columns key={Object.keys(line).join()}>
      {Object.entries(line).map(([key, label]) => (
        <Setting key={key} source={inside(source, key)} label={label} />
      ))}
    </Columns>
  ));
}

/** A text whose examples include its default is one of a few words. */
function Setting(field: FieldProps): ReactNode {
  const { options, fallback } = useSchema(field.source);
  return options.some((option) => option === fallback) ? (
    <ChoiceField {...field} />
  ) : (
    <SchemaField {...field} />
  );
}

interface SectionProps extends Partial<FieldsProps> {
  readonly source: Source;
  readonly title: string;
  /** What the children show, from `source` on. */
  readonly paths?: readonly JsonPath[];
  readonly children?: ReactNode;
}

/** A fold that starts open if something in it differs from the default. A server's export spells out every default. */
export function Section({ source, title, lines = [], paths = [], children }: SectionProps): ReactNode {
  const content = useForm().document.read().value;
  const all = [...lines.flatMap(Object.keys).map((key) => [key]), ...paths];
  return (
    <Shaped as="object" source={source} label={title}>
      <Fold
        source={source}
        keys={all}
        title={title}
        startsOpen={all.some((path) => isChanged(inside(source, ...path), content))}
      >
        <Fields source={source} lines={lines} />
        {children}
      </Fold>
    </Shaped>
  );
}

function isChanged(source: Source, content: Written): boolean {
  const value = valueAt(content, ...source.path);
  if (value === undefined) return false;
  if (isRecord(value)) return Object.keys(value).some((key) => isChanged(inside(source, key), content));
  const { fallback } = schemaAt(source, content);
  if (!isPlain(value)) return JSON.stringify(value) !== JSON.stringify(fallback ?? []);
  return typeof fallback === 'number'
    ? Number(textAt(value)) !== fallback
    : textAt(value) !== textAt(fallback as Json);
}
