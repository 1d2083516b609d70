import { editor } from 'monaco-editor/editor';
import { colourOf, useTheme } from '../ui/theme';

const TOKEN_COLOURS = {
  '': '--text',
  'string.key.json': '--code-key',
  'string.value.json': '--code-string',
  'keyword.json': '--code-keyword',
  'string.yaml': '--code-string',
  string: '--code-string',
  number: '--code-number',
  keyword: '--code-key',
  type: '--code-key',
  variable: '--code-string',
  comment: '--text-faint',
  delimiter: '--text-faint',
};

const PART_COLOURS = {
  'editor.background': '--surface',
  'editor.foreground': '--text',
  'editor.lineHighlightBackground': '--hover',
  'editor.rangeHighlightBackground': '--accent-wash',
  'editorCursor.foreground': '--accent-text',
  'editorLineNumber.foreground': '--text-faint',
  'editorLineNumber.dimmedForeground': '--text-faint',
  'editorLineNumber.activeForeground': '--text',
  'editorIndentGuide.background1': '--line',
  'editorIndentGuide.activeBackground1': '--line-strong',
  'editorBracketMatch.background': '--accent-wash',
  'editorBracketMatch.border': '--accent-wash',
  'editorError.foreground': '--error',
  'editorWarning.foreground': '--warning',
  'diffEditor.insertedLineBackground': '--success-wash',
  'diffEditor.insertedTextBackground': '--success-wash',
  'diffEditor.removedLineBackground': '--error-wash',
  'diffEditor.removedTextBackground': '--error-wash',
  'diffEditor.diagonalFill': '--line',
  'diffEditor.border': '--line',
  'diffEditor.unchangedRegionBackground': '--sunken',
  'diffEditor.unchangedRegionForeground': '--text-soft',
  'diffEditor.unchangedRegionShadow': '--hover',
  'editorWidget.background': '--raised',
  'editorWidget.border': '--line-strong',
  'editorSuggestWidget.selectedBackground': '--accent',
  'editorSuggestWidget.focusHighlightForeground': '--on-accent',
  ...Object.fromEntries(
    [1, 2, 3].map((depth) => [`editorBracketHighlight.foreground${depth}`, '--text-faint']),
  ),
  focusBorder: '--accent',
};

/** Makes Monaco's theme from the design tokens that are in force. */
export function applyEditorTheme(): void {
  editor.defineTheme('botbench', {
    base: useTheme.getState().theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(TOKEN_COLOURS).map(([token, name]) => ({ token, foreground: colourOf(name) })),
    colors: Object.fromEntries(Object.entries(PART_COLOURS).map(([part, name]) => [part, colourOf(name)])),
  });
  editor.setTheme('botbench');
}
