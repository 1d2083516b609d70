// Places are known for the saved text. Each gets a decoration, which then moves along with unsaved edits.
import { editor, KeyCode, KeyMod } from 'monaco-editor/editor';
import type { LocatedPlace } from '#shared/contract/debugger';
import type { EditorExtension } from '../editor/extensions';
import { bufferOf, fileOfModel, useEditor } from '../editor/store';
import { attempt } from '../ui/toasts';
import { editConditionAt } from './breakpoint-dialog';
import styles from './marks.module.css';
import {
  breakpointAt,
  lookOf,
  toggleBreakpoint,
  useDebugger,
  usePlaces,
  wantPlaces,
  type Places,
} from './store';

interface Anchors {
  readonly places: Places;
  /** Text and places of a reloaded file arrive in either order. */
  readonly revision: string;
  readonly decorations: ReadonlyMap<LocatedPlace, string>;
}

interface Spot {
  readonly place: LocatedPlace;
  readonly line: number;
  readonly endLine: number;
}

const anchorsByModel = new WeakMap<editor.ITextModel, Anchors>();
const stickiness = editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;

function anchor(model: editor.ITextModel): void {
  const buffer = bufferOf(fileOfModel(model));
  if (!buffer) return;
  const { file, revision, isDirty } = buffer;
  attempt(wantPlaces(file));
  const places = usePlaces.getState()[file];
  const known = anchorsByModel.get(model);
  if (!places || isDirty || (places === known?.places && revision === known.revision)) return;
  const list = [...places.values()].filter(({ endLine }) => endLine <= model.getLineCount());
  const ids = model.deltaDecorations(
    [...(known?.decorations.values() ?? [])],
    list.map(({ line, endLine }) => ({
      range: {
        startLineNumber: line,
        startColumn: model.getLineFirstNonWhitespaceColumn(line),
        endLineNumber: endLine,
        endColumn: model.getLineMaxColumn(endLine),
      },
      options: { stickiness },
    })),
  );
  anchorsByModel.set(model, {
    places,
    revision,
    decorations: new Map(list.map((place, at) => [place, ids[at] ?? ''])),
  });
}

function spotsIn(model: editor.ITextModel | null): Spot[] {
  return [...((model && anchorsByModel.get(model)?.decorations) ?? [])].flatMap(([place, id]) => {
    const range = model?.getDecorationRange(id);
    return range && !range.isEmpty()
      ? [{ place, line: range.startLineNumber, endLine: range.endLineNumber }]
      : [];
  });
}

/** What begins on the line, preferably with a breakpoint; or else the innermost thing around it. */
function spotAt(model: editor.ITextModel | null, line: number): Spot | undefined {
  const around = spotsIn(model).filter((spot) => spot.line <= line && line <= spot.endLine);
  const beginning = around.filter((spot) => spot.line === line);
  return beginning.find(({ place }) => breakpointAt(place)) ?? beginning[0] ?? around.at(-1);
}

function onLine(line: number, options: editor.IModelDecorationOptions): editor.IModelDeltaDecoration {
  const range = { startLineNumber: line, startColumn: 1, endLineNumber: line, endColumn: 1 };
  return { range, options: { ...options, stickiness } };
}

function decorationsOf(model: editor.ITextModel | null): editor.IModelDeltaDecoration[] {
  const { breakpoints, pause } = useDebugger.getState();
  if (breakpoints.length === 0 && !pause) return [];
  const spots = spotsIn(model);
  const dots = spots.flatMap(({ place, line }) => {
    const look = lookOf(breakpointAt(place));
    return look === 'none' ? [] : [onLine(line, { glyphMarginClassName: styles[look] })];
  });
  const source = pause?.stop.source;
  const paused = spots.find(
    ({ place }) => place.source.file === source?.file && place.source.path.join() === source.path.join(),
  );
  if (!paused) return dots;
  const range = { startLineNumber: paused.line, startColumn: 1, endLineNumber: paused.endLine, endColumn: 1 };
  return [...dots, { range, options: { isWholeLine: true, className: styles.pausedLine } }];
}

export const breakpointGutter: EditorExtension = (view) => {
  view.updateOptions({ glyphMargin: true });
  const drawn = view.createDecorationsCollection();
  const hint = view.createDecorationsCollection();

  function draw(): void {
    const model = view.getModel();
    if (model) anchor(model);
    drawn.set(decorationsOf(model));
  }
  function spotUnder({ target }: editor.IEditorMouseEvent): Spot | undefined {
    const isInGutter = target.type === editor.MouseTargetType.GUTTER_GLYPH_MARGIN;
    return isInGutter ? spotAt(view.getModel(), target.position.lineNumber) : undefined;
  }
  const atCursor = (work: (place: LocatedPlace) => Promise<void>) => (): void => {
    const spot = spotAt(view.getModel(), view.getPosition()?.lineNumber ?? 0);
    if (spot) attempt(work(spot.place));
  };

  return [
    view.onDidChangeModel(draw),
    ...[useDebugger, usePlaces].map((store) => ({ dispose: store.subscribe(draw) })),
    // A buffer that has become clean can take the places of its new text.
    { dispose: useEditor.subscribe(() => queueMicrotask(draw)) },
    view.onMouseMove((event) => {
      const spot = spotUnder(event);
      hint.set(
        spot && !breakpointAt(spot.place) ? [onLine(spot.line, { glyphMarginClassName: styles.hint })] : [],
      );
    }),
    view.onMouseLeave(() => hint.clear()),
    view.onMouseDown((event) => {
      const spot = spotUnder(event);
      hint.clear();
      if (spot) attempt(event.event.leftButton ? toggleBreakpoint(spot.place) : editConditionAt(spot.place));
    }),
    view.addAction({
      id: 'toggle-breakpoint',
      label: 'Set or remove a breakpoint',
      keybindings: [KeyCode.F9],
      contextMenuGroupId: 'debug',
      run: atCursor(toggleBreakpoint),
    }),
    view.addAction({
      id: 'conditional-breakpoint',
      label: 'Breakpoint with a condition…',
      keybindings: [KeyMod.Shift | KeyCode.F9],
      contextMenuGroupId: 'debug',
      run: atCursor(editConditionAt),
    }),
  ];
};
