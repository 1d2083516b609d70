import { lazy, type ComponentType } from 'react';
import { kindOf } from '#shared/documents/kinds';
import type { Buffer } from './store';

export interface ViewProps {
  readonly buffer: Buffer;
}

export interface EditorView {
  readonly title: string;
  readonly suits: (file: string) => boolean;
  readonly View: ComponentType<ViewProps>;
}

/** The ways to show a buffer. The first that suits a file is its default; several get a switch. */
export const EDITOR_VIEWS: readonly EditorView[] = [
  {
    title: 'Form',
    suits: (file) => kindOf(file) !== undefined,
    View: lazy(() => import('../forms/form-view')),
  },
  { title: 'Text', suits: () => true, View: lazy(() => import('./text-view')) },
  { title: 'Map', suits: (file) => kindOf(file) === 'agent', View: lazy(() => import('../map/map-view')) },
];

export function viewsOf(file: string): EditorView[] {
  return EDITOR_VIEWS.filter(({ suits }) => suits(file));
}
