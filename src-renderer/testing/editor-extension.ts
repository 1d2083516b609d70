import { editor, MarkerSeverity, Range, type IDisposable } from 'monaco-editor/editor';
import type { Location } from '#shared/problems/source';
import { call } from '../connection/client';
import type { EditorExtension } from '../editor/extensions';
import { bufferOf, fileOfModel, useEditor, type Buffer } from '../editor/store';
import { attempt } from '../ui/toasts';
import { missedIn, NEVER_RAN } from './coverage';
import { schemaHelp } from './schema-help';
import { useTests } from './store';
import styles from './testing.module.css';

export const coverageInText: EditorExtension = (view) => [
  ...markFailures(view),
  ...markCoverage(view),
  ...schemaHelp(),
];

function shownIn(view: editor.ICodeEditor): Buffer | undefined {
  return bufferOf(fileOfModel(view.getModel()));
}

function rangeOf({ line, column, endLine, endColumn }: Location): Range {
  return new Range(line, column, endLine, endColumn);
}

function markFailures(view: editor.ICodeEditor): IDisposable[] {
  function update(): void {
    const buffer = shownIn(view);
    // Failures are about the text on disk. Markers that are already set move along with the edits.
    if (!buffer || buffer.isDirty) return;
    const markers = [...useTests.getState().results.values()]
      .filter(({ location, isOutdated }) => location.file === buffer.file && !isOutdated)
      .flatMap(({ failures }) => failures)
      .map(({ location, expected, found, why }) => ({
        ...rangeOf(location).toJSON(),
        severity: MarkerSeverity.Error,
        message: [`Expected: ${expected}`, `Found: ${found}`, ...why.map(({ sentence }) => sentence)].join(
          '\n',
        ),
      }));
    editor.setModelMarkers(buffer.model, 'tests', markers);
  }
  return [
    view.onDidChangeModel(update),
    { dispose: useTests.subscribe(({ results }, before) => results !== before.results && update()) },
  ];
}

function markCoverage(view: editor.ICodeEditor): IDisposable[] {
  const decorations = view.createDecorationsCollection();
  const options = {
    linesDecorationsClassName: styles.missedLine,
    linesDecorationsTooltip: NEVER_RAN,
    className: styles.missedText,
    isWholeLine: true,
  };
  let drawn: readonly unknown[] = [];

  async function draw(): Promise<void> {
    const { coverage, changedSince } = useTests.getState();
    const buffer = shownIn(view);
    const holds = coverage && buffer && !buffer.isDirty && !changedSince.has(buffer.file);
    const wanted = [buffer?.model, holds && coverage];
    if (wanted.every((part, at) => part === drawn[at])) return;
    drawn = wanted;
    decorations.clear();
    const sources = holds ? [...missedIn(coverage).values()].filter(({ file }) => file === buffer.file) : [];
    if (sources.length === 0) return;
    const locations = await call('tests.locate', { sources });
    if (drawn === wanted)
      decorations.set(locations.map((location) => ({ range: rangeOf(location), options })));
  }
  const update = (): void => attempt(draw());
  return [
    view.onDidChangeModel(update),
    { dispose: useTests.subscribe(update) },
    { dispose: useEditor.subscribe(update) },
    { dispose: () => (drawn = []) },
  ];
}
