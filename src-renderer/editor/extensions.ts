import type { editor, IDisposable } from 'monaco-editor/editor';
import { breakpointGutter } from '../debugger/editor-extension';
import { languageHelp } from '../language/editor-extension';
import { quickFixes } from '../problems/editor-extension';
import { coverageInText } from '../testing/editor-extension';
import { whyInText } from '../why/editor-extension';

/** Adds to the text editor, which shows one file after another. Gives what must end with it. */
export type EditorExtension = (view: editor.IStandaloneCodeEditor) => readonly IDisposable[];

export const EDITOR_EXTENSIONS: readonly EditorExtension[] = [
  languageHelp,
  quickFixes,
  breakpointGutter,
  coverageInText,
  whyInText,
];
