import { getLocation } from 'jsonc-parser';
import { FileWarning } from 'lucide-react';
import type { editor } from 'monaco-editor/editor';
import { useEffect, useRef, useState, useSyncExternalStore, type FocusEvent, type ReactNode } from 'react';
import type { JsonPath } from '#shared/problems/source';
import type { JsonFault } from '#shared/values/read-json';
import { useEditor } from '../../editor/store';
import { Button } from '../../ui/button';
import { ErrorBoundary } from '../../ui/error-boundary';
import { EmptyState } from '../../ui/pane';
import { matchesShortcut } from '../../ui/shortcut';
import { documentOf } from './document';
import { createForm, FormContext, TargetContext, type Target } from './form';
import styles from './kit.module.css';
import { showTarget } from './reveal';

interface FileProps {
  readonly file: string;
  readonly model: editor.ITextModel;
}

/** Ties the form inside it to a buffer: its text, its undo history, and links into it. */
export function FormFrame({
  file,
  model,
  children,
}: FileProps & { readonly children: ReactNode }): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const [target, setTarget] = useState<Target>();
  const [form] = useState(() => createForm(documentOf(model), setTarget));
  const fault = useSyncExternalStore(form.document.subscribe, () => form.document.read().fault);
  const location = useEditor((state) => (state.target?.file === file ? state.target : undefined));

  useEffect(() => {
    if (!location) return;
    // Only the text can show a place in a file that does not parse.
    if (fault) return useEditor.setState({ view: 'Text' });
    const offset = model.getOffsetAt({ lineNumber: location.line, column: location.column });
    form.reveal({ file, path: pathAt(model, offset) }, 'link');
    useEditor.setState({ target: undefined });
  }, [file, model, form, fault, location]);

  useEffect(() => {
    if (!target || !root.current) return undefined;
    showTarget(root.current, target);
    // Parts that appear later must not take it for a new request.
    const timer = setTimeout(() => setTarget((latest) => (latest === target ? undefined : latest)));
    return () => clearTimeout(timer);
  }, [target]);

  useEffect(() => {
    const travel = (event: KeyboardEvent | InputEvent): void => {
      const way = wayOf(event);
      if (!way || !isForForm(event, root.current)) return;
      event.preventDefault();
      form.document.endRun();
      void model[way]();
    };
    const undoing = model.onDidChangeContent(({ isUndoing, isRedoing, changes: [change] }) => {
      if (change && (isUndoing || isRedoing))
        form.reveal({ file, path: pathAt(model, change.rangeOffset) }, 'select');
    });
    window.addEventListener('keydown', travel);
    window.addEventListener('beforeinput', travel);
    return () => {
      window.removeEventListener('keydown', travel);
      window.removeEventListener('beforeinput', travel);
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
            {fault ? <Broken file={file} model={model} fault={fault} /> : children}
          </ErrorBoundary>
        </TargetContext>
      </FormContext>
    </div>
  );
}

function pathAt(model: editor.ITextModel, offset: number): JsonPath {
  return getLocation(model.getValue(), offset).path;
}

/** The Edit menu's commands arrive as input. */
function wayOf(event: KeyboardEvent | InputEvent): 'undo' | 'redo' | undefined {
  const is = (inputType: string, ...shortcuts: string[]): boolean =>
    event instanceof InputEvent
      ? event.inputType === inputType
      : shortcuts.some((keys) => matchesShortcut(event, keys));
  if (is('historyUndo', 'Mod+Z')) return 'undo';
  return is('historyRedo', 'Mod+Y', 'Mod+Shift+Z') ? 'redo' : undefined;
}

/** A box whose text is not in the file, such as a search, keeps its own undo. Removing a part may leave no focus. */
function isForForm({ target }: Event, root: HTMLElement | null): boolean {
  if (!(target instanceof HTMLElement)) return false;
  if (target instanceof HTMLInputElement && target.value !== '' && target.closest('[data-unbound]'))
    return false;
  return target === document.body || (root?.contains(target) ?? false);
}

function Broken({ file, model, fault }: FileProps & { readonly fault: JsonFault }): ReactNode {
  const { lineNumber: line, column } = model.getPositionAt(fault.offset);
  const target = { file, line, column, endLine: line, endColumn: column };
  return (
    <EmptyState
      icon={FileWarning}
      title={`The JSON is broken at line ${line}, column ${column}`}
      advice={`${fault.message} The form comes back once it is mended.`}
    >
      <Button onClick={() => useEditor.setState({ view: 'Text', target })}>Show in the text</Button>
    </EmptyState>
  );
}
