import type { ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import { Hint, Page, SchemaFields, textAt, TextField, useValue, type FormProps } from '../kit';

export function SnippetForm({ source }: FormProps): ReactNode {
  const name = textAt(useValue(source), 'name');
  return (
    <Page>
      <TextField source={inside(source, 'name')} />
      <Hint>Write {`{snippets.${name || 'NAME'}}`} in a template to print the content as it is.</Hint>
      <TextField source={inside(source, 'content')} multiline rows={8} />
      <SchemaFields source={source} except={['name', 'content']} />
    </Page>
  );
}
