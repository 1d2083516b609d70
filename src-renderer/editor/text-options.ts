import type { editor } from 'monaco-editor/editor';

export const TEXT_OPTIONS: editor.IEditorOptions & editor.IGlobalEditorOptions = {
  automaticLayout: true,
  fontFamily: "'JetBrains Mono Variable', ui-monospace, monospace",
  fontSize: 12.5,
  lineHeight: 20,
  tabSize: 2,
  lineNumbersMinChars: 4,
  stickyScroll: { enabled: false },
  occurrencesHighlight: 'off',
  unicodeHighlight: { ambiguousCharacters: false },
  links: false,
  colorDecorators: false,
  inlineSuggest: { enabled: false },
  minimap: { enabled: false },
  padding: { top: 10, bottom: 10 },
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 8, horizontalScrollbarSize: 8, useShadows: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  renderLineHighlightOnlyWhenFocus: true,
  quickSuggestions: { strings: true, other: true, comments: false },
  // Asking reads the text up to the cursor, so the key is drawn first.
  quickSuggestionsDelay: 30,
  wordBasedSuggestions: 'off',
  wordWrap: 'on',
  wrappingIndent: 'indent',
  fixedOverflowWidgets: true,
  // Dropped files are for the window.
  dropIntoEditor: { enabled: false },
};

const LONGEST_WITH_PAIRED_BRACKETS = 100_000;

/** To colour brackets, or to mark the partner of one, Monaco parses all of the text before it draws. */
export function pairsBrackets(model: editor.ITextModel): boolean {
  return model.getValueLength() <= LONGEST_WITH_PAIRED_BRACKETS;
}

/** Cursor and scrolling of each model, for whichever editor shows it next. */
export const viewStates = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState | null>();
