import { editor } from 'monaco-editor/editor';
import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import { useProject } from '../project/store';
import styles from './editor.module.css';
import { EDITOR_EXTENSIONS } from './extensions';
import { markProblems } from './monaco';
import { useEditor } from './store';
import { pairsBrackets, TEXT_OPTIONS, viewStates } from './text-options';
import type { ViewProps } from './views';

export default function TextView({ buffer: { file, model, isDirty } }: ViewProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<editor.IStandaloneCodeEditor>(null);
  const target = useEditor((state) => state.target);
  const problems = useProject(({ project }) => project?.problems);

  useEffect(() => {
    if (!host.current) return undefined;
    const created = editor.create(host.current, { ...TEXT_OPTIONS, model: null });
    view.current = created;
    const endings = [...EDITOR_EXTENSIONS.flatMap((extend) => extend(created)), created];
    return () => endings.forEach((ending) => ending.dispose());
  }, []);

  useEffect(() => {
    const shown = view.current;
    shown?.setModel(model);
    shown?.updateOptions({
      ariaLabel: `Text of ${file}`,
      matchBrackets: pairsBrackets(model) ? 'always' : 'never',
    });
    shown?.restoreViewState(viewStates.get(model) ?? null);
  }, [file, model]);

  // A layout effect ends before the others, while the editor is still there to be asked.
  useLayoutEffect(() => () => void viewStates.set(model, view.current?.saveViewState() ?? null), [model]);

  useEffect(() => {
    // Problems are about the text on disk. Markers that are already set move along with the edits.
    if (!isDirty) markProblems(model, problems?.filter((problem) => problem.file === file) ?? []);
  }, [file, model, isDirty, problems]);

  useEffect(() => {
    if (target?.file !== file || !view.current) return;
    const { line, column, endLine, endColumn } = target;
    const range = { startLineNumber: line, startColumn: column, endLineNumber: endLine, endColumn };
    view.current.setPosition({ lineNumber: line, column });
    view.current.revealLineNearTop(line, editor.ScrollType.Immediate);
    view.current.focus();
    highlightUntilMoved(view.current, range);
    useEditor.setState({ target: undefined });
  }, [file, target]);

  return <div ref={host} className={styles.text} />;
}

/** The first editor starts Monaco's services and measures the font, and the first key compiles much code. */
export function warmUp(): void {
  if (editor.getEditors().length > 0) return;
  const unseen = editor.create(document.createElement('div'), { ...TEXT_OPTIONS, value: '{}' });
  unseen.trigger('keyboard', 'type', { text: 'a' });
  unseen.render();
  unseen.dispose();
}

/** A selection would mark the place too, but one stray key would then replace it. */
function highlightUntilMoved(view: editor.ICodeEditor, range: editor.IModelDeltaDecoration['range']): void {
  const options = { linesDecorationsClassName: styles.revealed };
  const highlight = view.createDecorationsCollection([{ range, options }]);
  const moved = view.onDidChangeCursorPosition(() => {
    highlight.clear();
    moved.dispose();
  });
}
