import type { EditorExtension } from '../editor/extensions';

export const coverageInText: EditorExtension = () => [];
