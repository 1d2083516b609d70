import type { EditorExtension } from '../editor/extensions';

export const quickFixes: EditorExtension = () => [];
