import { FileWarning } from 'lucide-react';
import type { ReactNode } from 'react';
import { useEditor } from '../../editor/store';
import { Button } from '../../ui/button';
import { EmptyState } from '../../ui/pane';

interface BrokenProps {
  readonly file: string;
  /** What the text should be, such as `JSON`. */
  readonly noun: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** Stands in for a form while its text cannot be read. */
export function Broken({ file, noun, line, column, message }: BrokenProps): ReactNode {
  const target = { file, line, column, endLine: line, endColumn: column };
  return (
    <EmptyState
      icon={FileWarning}
      title={`The ${noun} is broken at line ${line}, column ${column}`}
      advice={`${message} The form comes back once it is mended.`}
    >
      <Button onClick={() => useEditor.setState({ view: 'Text', target })}>Show in the text</Button>
    </EmptyState>
  );
}
