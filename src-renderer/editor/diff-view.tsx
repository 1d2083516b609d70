import { ArrowDown, ArrowUp } from 'lucide-react';
import { editor } from 'monaco-editor/editor';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { count } from '#shared/wording';
import { IconButton } from '../ui/button';
import { Faint } from '../ui/pane';
import styles from './editor.module.css';
import { createCopy } from './monaco';
import { TEXT_OPTIONS, viewStates } from './text-options';

const OPTIONS: editor.IStandaloneDiffEditorConstructionOptions = {
  ...TEXT_OPTIONS,
  useInlineViewWhenSpaceIsLimited: false,
  enableSplitViewResizing: false,
  ignoreTrimWhitespace: false,
  renderOverviewRuler: false,
  renderGutterMenu: false,
  folding: false,
  lineNumbersMinChars: 3,
  hideUnchangedRegions: { enabled: true, contextLineCount: 2 },
};

interface DiffViewProps {
  readonly file: string;
  readonly leftTitle: string;
  readonly left: string;
  readonly rightTitle: string;
  /** A buffer's model can be edited here; a text cannot. */
  readonly right: editor.ITextModel | string;
}

export default function DiffView({ file, leftTitle, left, rightTitle, right }: DiffViewProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const shown = useRef<editor.IStandaloneDiffEditor>(null);
  const [differences, setDifferences] = useState<number>();

  useEffect(() => {
    if (!host.current) return undefined;
    const readOnly = typeof right === 'string';
    const original = createCopy(file, left);
    const modified = readOnly ? createCopy(file, right) : right;
    const view = editor.createDiffEditor(host.current, { ...OPTIONS, readOnly, glyphMargin: !readOnly });
    const comparison = view.createViewModel({ original, modified });
    // Left to Monaco, a comparison ends too late, and one that is under way fails on its disposed texts.
    const stop = (): void => {
      view.setModel(null);
      comparison.dispose();
    };
    // A buffer that is closed loses its model before React takes this view away.
    const closing = modified.onWillDispose(stop);
    shown.current = view;
    view.onDidUpdateDiff(() => setDifferences(view.getLineChanges()?.length));
    view.setModel(comparison);
    view.getOriginalEditor().updateOptions({ ariaLabel: `${leftTitle}: ${file}` });
    view.getModifiedEditor().updateOptions({ ariaLabel: `${rightTitle}: ${file}` });
    view.getModifiedEditor().restoreViewState(viewStates.get(modified) ?? null);
    // Someone who was typing in the view that this one replaces goes on at the same place.
    if (!readOnly && document.activeElement === document.body) view.getModifiedEditor().focus();
    return () => {
      closing.dispose();
      stop();
      view.dispose();
      original.dispose();
      if (readOnly) modified.dispose();
    };
  }, [file, leftTitle, left, rightTitle, right]);

  return (
    <>
      <div className={styles.sides}>
        <span>{leftTitle}</span>
        <div>
          <span>{rightTitle}</span>
          {differences !== undefined && <Faint>{count(differences, 'difference')}</Faint>}
          <IconButton
            icon={ArrowUp}
            label="Previous difference"
            disabled={!differences}
            onClick={() => shown.current?.goToDiff('previous')}
          />
          <IconButton
            icon={ArrowDown}
            label="Next difference"
            disabled={!differences}
            onClick={() => shown.current?.goToDiff('next')}
          />
        </div>
      </div>
      <div ref={host} className={styles.text} />
    </>
  );
}
