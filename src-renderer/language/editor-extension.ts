import type { EditorExtension } from '../editor/extensions';

export const languageHelp: EditorExtension = () => [];
