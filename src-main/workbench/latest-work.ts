import type { Workbench } from './workbench';

export interface LatestWork {
  /** Cancels what was begun before. */
  begin(workbench: Workbench): AbortSignal;
  cancel(workbench: Workbench): void;
}

/** Long work of one kind, of which a window has one piece under way at most. */
export function latestWork(): LatestWork {
  const controllers = new WeakMap<Workbench, AbortController>();
  const cancel = (workbench: Workbench): void => controllers.get(workbench)?.abort();
  return {
    cancel,
    begin(workbench) {
      cancel(workbench);
      const controller = new AbortController();
      controllers.set(workbench, controller);
      return controller.signal;
    },
  };
}
