import type { ComponentProps, ReactNode, Ref } from 'react';
import type { Source } from '#shared/problems/source';
import { CodeInput, TextInput } from '../ui/field';

export interface SmartFieldProps extends Omit<
  ComponentProps<'input'>,
  'className' | 'onChange' | 'value' | 'ref'
> {
  /** Where the text stands or will stand, which decides what is offered. */
  readonly source: Source;
  readonly value: string;
  readonly onChange: (value: string) => void;
  readonly label: string;
  readonly multiline?: boolean;
  readonly rows?: number;
  readonly ref?: Ref<HTMLInputElement & HTMLTextAreaElement>;
}

/** A text of a bot file, with the help that the JSON editor gives for it. */
export function SmartField({ source: _source, label, multiline, ...rest }: SmartFieldProps): ReactNode {
  const Input = (multiline ? CodeInput : TextInput) as typeof TextInput;
  return <Input aria-label={label} {...rest} />;
}
