import type { EditorExtension } from '../editor/extensions';

export const breakpointGutter: EditorExtension = () => [];
