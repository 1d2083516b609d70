import { createElement, lazy, useState, type ComponentType, type ReactNode } from 'react';
import { kindOf } from '#shared/documents/kinds';
import type { Buffer } from './store';

export interface ViewProps {
  readonly buffer: Buffer;
}

export interface EditorView {
  readonly title: string;
  readonly suits: (file: string) => boolean;
  readonly View: ComponentType<ViewProps>;
  readonly preload: () => Promise<void>;
}

/** A lazy component suspends even if its code is there, and React then holds it back for 300 ms. */
function loadedBy(
  load: () => Promise<{ default: ComponentType<ViewProps>; warmUp?: () => void }>,
): Pick<EditorView, 'View' | 'preload'> {
  let best: ComponentType<ViewProps> = lazy(load);
  return {
    View(props: ViewProps): ReactNode {
      // Changing over while it shows would lose its state.
      const [component] = useState(() => best);
      return createElement(component, props);
    },
    async preload() {
      const loaded = await load();
      best = loaded.default;
      if (loaded.warmUp) requestIdleCallback(loaded.warmUp);
    },
  };
}

/** The ways to show a buffer. The first that suits a file is its default; several get a switch. */
const EDITOR_VIEWS: readonly EditorView[] = [
  {
    title: 'Form',
    suits: (file) => kindOf(file) !== undefined,
    ...loadedBy(() => import('../forms/form-view')),
  },
  { title: 'Text', suits: () => true, ...loadedBy(() => import('./text-view')) },
  { title: 'Map', suits: (file) => kindOf(file) === 'agent', ...loadedBy(() => import('../map/map-view')) },
];

/** A view that fails to load here fails again when it is shown, and is told there. */
export function preloadViews(): void {
  for (const { preload } of EDITOR_VIEWS) requestIdleCallback(() => void preload().catch(() => undefined));
}

export function viewsOf(file: string): EditorView[] {
  return EDITOR_VIEWS.filter(({ suits }) => suits(file));
}
