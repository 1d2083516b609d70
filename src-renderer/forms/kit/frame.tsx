import type { editor } from 'monaco-editor/editor';
import { useEffect, useRef, useState, useSyncExternalStore, type FocusEvent, type ReactNode } from 'react';
import type { JsonPath } from '#shared/problems/source';
import type { JsonFault } from '#shared/values/read-json';
import { useEditor } from '../../editor/store';
import { ErrorBoundary } from '../../ui/error-boundary';
import { Broken } from './broken';
import { documentOf } from './document';
import { createForm, FormContext, TargetContext, type Target } from './form';
import { jsonFormat, type Format } from './format';
import styles from './kit.module.css';
import { showTarget } from './reveal';
import { useUndoKeys } from './undo-keys';

interface FrameProps {
  readonly file: string;
  readonly model: editor.ITextModel;
  readonly format?: () => Format;
  readonly children: ReactNode;
}

/** Ties the form inside it to a buffer: its text, its undo history, and links into it. */
export function FormFrame({ file, model, format = jsonFormat, children }: FrameProps): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const [target, setTarget] = useState<Target>();
  const [form] = useState(() => createForm(documentOf(model, format), setTarget));
  const fault = useSyncExternalStore(form.document.subscribe, () => form.document.read().fault);
  const location = useEditor((state) => (state.target?.file === file ? state.target : undefined));

  useEffect(() => {
    if (!location) return;
    // Only the text can show a place in a file that does not parse.
    if (fault) return useEditor.setState({ view: 'Text' });
    const offset = model.getOffsetAt({ lineNumber: location.line, column: location.column });
    form.reveal({ file, path: form.document.pathAt(offset) }, 'link');
    useEditor.setState({ target: undefined });
  }, [file, model, form, fault, location]);

  useEffect(() => {
    if (!target || !root.current) return undefined;
    // A virtualised list that has only just appeared draws its rows right after this.
    queueMicrotask(() => root.current && showTarget(root.current, target));
    // Parts that appear later must not take it for a new request.
    const timer = setTimeout(() => setTarget((latest) => (latest === target ? undefined : latest)));
    return () => clearTimeout(timer);
  }, [target]);

  useUndoKeys(root, model);
  useEffect(() => {
    const undoing = model.onDidChangeContent(({ isUndoing, isRedoing, changes: [change] }) => {
      if (change && (isUndoing || isRedoing))
        form.reveal({ file, path: form.document.pathAt(change.rangeOffset) }, 'select');
    });
    return () => {
      undoing.dispose();
      form.document.endRun();
    };
  }, [file, model, form]);

  function prepareToType({ target }: FocusEvent): void {
    const place = target.closest<HTMLElement>('[data-path]')?.dataset.path;
    if (place) requestIdleCallback(() => form.document.prepare(JSON.parse(place) as JsonPath));
  }

  return (
    <div
      ref={root}
      className={styles.frame}
      role="group"
      aria-label={`Form of ${file}`}
      onFocus={prepareToType}
      onBlur={form.document.endRun}
    >
      <FormContext value={form}>
        <TargetContext value={target}>
          <ErrorBoundary>
            {fault ? (
              <Broken
                file={file}
                noun={form.document.format}
                message={fault.message}
                {...positionOf(model, fault)}
              />
            ) : (
              children
            )}
          </ErrorBoundary>
        </TargetContext>
      </FormContext>
    </div>
  );
}

function positionOf(model: editor.ITextModel, { offset }: JsonFault): { line: number; column: number } {
  const { lineNumber: line, column } = model.getPositionAt(offset);
  return { line, column };
}
