import type { ReactNode } from 'react';
import { call } from '../connection/client';
import { Button } from '../ui/button';
import { Field, TextInput } from '../ui/field';
import { attempt } from '../ui/toasts';
import { pickPath, type Purpose } from './path-picker';
import { useApp } from './store';

interface PathFieldProps {
  readonly label: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly purpose: Purpose;
  readonly value: string;
  readonly onChange: (path: string) => void;
}

export function PathField({ label, hint, placeholder, purpose, value, onChange }: PathFieldProps): ReactNode {
  const { shell, projectsFolder } = useApp();

  async function browse(): Promise<void> {
    const suggestion = value || projectsFolder;
    const path = await (shell === 'electron'
      ? call('app.choosePath', { purpose, suggestion })
      : pickPath(purpose, suggestion));
    if (path) onChange(path);
  }

  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <>
          <TextInput {...control} required placeholder={placeholder} value={value} onChange={onChange} />
          <Button onClick={() => attempt(browse())}>Browse…</Button>
        </>
      )}
    </Field>
  );
}
