import { Switch } from 'radix-ui';
import type { ReactNode } from 'react';
import type { Parameter } from '#shared/documents/providers';
import { SmartField } from '../../language/smart-field';
import { Labelled, labelOf, SecretField, Shaped, textAt, useForm, useValue, type FieldProps } from '../kit';
import styles from '../kit/kit.module.css';

interface ParameterProps extends FieldProps {
  readonly parameter: Parameter;
  /** The provider, which gives a new secret its name. */
  readonly type?: string;
  readonly rows?: number;
  readonly placeholder?: string;
}

/** Parameters are written as texts, and any of them may be a template. An empty one leaves the file. */
export function ParameterField({
  source,
  parameter,
  label: given,
  type,
  rows = 3,
  placeholder,
}: ParameterProps): ReactNode {
  const form = useForm();
  const text = textAt(useValue(source));
  const { holds, description, example, default: fallback } = parameter;
  const field = { source, label: given ?? labelOf(String(source.path.at(-1))), help: description };
  if (holds === 'secret') return <SecretField {...field} proposal={`${type}-key`} whenEmpty={placeholder} />;
  const isSwitch = holds === 'flag' && /^(true|false|)$/i.test(text);
  return (
    <Shaped as="plain" {...field}>
      <Labelled {...field} isInline={isSwitch}>
        {(control) =>
          isSwitch ? (
            <Switch.Root
              {...control}
              className={styles.switch}
              checked={(text || fallback)?.toLowerCase() === 'true'}
              onCheckedChange={(checked) => form.set(source, String(checked))}
            />
          ) : (
            <SmartField
              {...control}
              {...(holds === 'prose' && { multiline: true, rows })}
              source={source}
              label={field.label}
              placeholder={placeholder ?? fallback ?? (example && `Such as ${example}`)}
              value={text}
              onChange={(typed) => form.type(source, typed || undefined)}
            />
          )
        }
      </Labelled>
    </Shaped>
  );
}
