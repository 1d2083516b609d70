import type { ReactNode } from 'react';
import { isRecord } from '#shared/documents/fields';
import { Verbatim } from '#shared/json-text/layout';
import { readJson } from '#shared/values/read-json';
import { openSource } from '../../editor/opening';
import { useEditor } from '../../editor/store';
import { Button } from '../../ui/button';
import { CodeInput } from '../../ui/field';
import { attempt } from '../../ui/toasts';
import { useForm, useSchema, useTyped, useValue } from './form';
import { Labelled, type FieldProps } from './labelled';
import { isPlain } from './values';

const MOST_ROWS = 14;

type JsonFieldProps = FieldProps & { readonly fault?: string };

/** Any value, as it is written. The file gets it whenever it parses. In YAML, it is a way to the text. */
export function JsonField(props: JsonFieldProps): ReactNode {
  return useForm().document.format === 'JSON' ? <JsonBox {...props} /> : <WayToText {...props} />;
}

function WayToText({ fault, ...field }: JsonFieldProps): ReactNode {
  async function show(): Promise<void> {
    useEditor.setState({ view: 'Text' });
    await openSource(field.source);
  }
  return (
    <Labelled {...field} fault={fault}>
      {({ id }) => (
        <Button id={id} aria-label="Show in the text" onClick={() => attempt(show())}>
          Show in the text
        </Button>
      )}
    </Labelled>
  );
}

function JsonBox({ fault, ...field }: JsonFieldProps): ReactNode {
  const { source } = field;
  const form = useForm();
  const { isRequired } = useSchema(source);
  const [text, keep] = useTyped(source, form.document.copy(source.path)?.text.replaceAll('\r', '') ?? '');
  const syntax = text.trim() === '' ? undefined : readJson(text, { lenient: true }).fault;

  function change(typed: string): void {
    if (!readJson(typed, { lenient: true }).fault) form.type(source, new Verbatim(typed));
    else if (typed.trim() === '' && !isRequired) form.type(source, undefined);
    keep(typed);
  }

  return (
    <Labelled
      {...field}
      fault={syntax ? `${syntax.message} Until then the file keeps the last valid value.` : fault}
    >
      {(control) => (
        <CodeInput
          {...control}
          rows={Math.min(text.split('\n').length, MOST_ROWS)}
          placeholder="JSON"
          value={text}
          onChange={change}
        />
      )}
    </Labelled>
  );
}

const SHAPES = {
  plain: { fits: isPlain, noun: 'a single value' },
  list: { fits: Array.isArray, noun: 'a list in [ ]' },
  object: { fits: isRecord, noun: 'an object in { }' },
};

interface ShapedProps extends FieldProps {
  readonly as: keyof typeof SHAPES;
  readonly children: ReactNode;
}

/** Shows its children if the value is absent or has the shape, and else the JSON to mend. */
export function Shaped({ as, children, source, label, isBare }: ShapedProps): ReactNode {
  const { format } = useForm().document;
  const value = useValue(source);
  const { fits, noun } = SHAPES[as];
  // In YAML, a key with nothing after it counts as absent.
  if (value === undefined || fits(value) || (format === 'YAML' && value === '')) return children;
  return (
    <JsonField source={source} label={label} isBare={isBare} fault={`This must be ${noun}. Mend it here.`} />
  );
}
