import type { EditorExtension } from '../editor/extensions';

export const whyInText: EditorExtension = () => [];
