import type { ReactNode } from 'react';
import type { Source } from '#shared/problems/source';
import { LinkButton } from '../ui/button';
import { attempt } from '../ui/toasts';
import { openSource } from './opening';

/** Opens the place where something is written. Without children it shows the file's name. */
export function SourceLink({
  source,
  children,
}: {
  readonly source: Source;
  readonly children?: ReactNode;
}): ReactNode {
  if (source.file === '') return children;
  return (
    <LinkButton title={`Show in ${source.file}`} onClick={() => attempt(openSource(source))}>
      {children ?? source.file}
    </LinkButton>
  );
}
