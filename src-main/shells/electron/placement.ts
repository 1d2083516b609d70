// Where the window stood, so that it opens there again.
import { screen, type BrowserWindow, type Rectangle } from 'electron';
import { z } from 'zod';
import { messageOf } from '#shared/problems/refusal';
import type { WorkbenchCalls } from './thread-contract';

const KEY = 'window';
const FIRST_SIZE = { width: 1360, height: 860 };
const SETTLE_MS = 500;

const placement = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  isMaximised: z.boolean(),
});

export function lastPlacement(preferences: Readonly<Record<string, unknown>>): {
  bounds: Partial<Rectangle>;
  isMaximised: boolean;
} {
  const last = placement.safeParse(preferences[KEY]).data;
  if (!last) return { bounds: FIRST_SIZE, isMaximised: false };
  // The display that it stood on may be gone, or smaller.
  return { ...last, bounds: fitInto(screen.getDisplayMatching(last.bounds).workArea, last.bounds) };
}

function fitInto(area: Rectangle, bounds: Rectangle): Rectangle {
  const [width, height] = [Math.min(bounds.width, area.width), Math.min(bounds.height, area.height)];
  const x = Math.max(area.x, Math.min(bounds.x, area.x + area.width - width));
  const y = Math.max(area.y, Math.min(bounds.y, area.y + area.height - height));
  return { x, y, width, height };
}

/** Stores the placement whenever the window comes to rest. Gives the function that does so at once. */
export function followPlacement(window: BrowserWindow, workbench: WorkbenchCalls): () => Promise<void> {
  let unstored: z.infer<typeof placement> | undefined;
  let timer: NodeJS.Timeout | undefined;

  async function store(): Promise<void> {
    const latest = unstored;
    unstored = undefined;
    if (!latest) return;
    await workbench
      .setPreference(KEY, latest)
      .catch((error: unknown) => workbench.reportTrouble(messageOf(error)));
  }

  function note(): void {
    unstored = { bounds: window.getNormalBounds(), isMaximised: window.isMaximized() };
    clearTimeout(timer);
    timer = setTimeout(() => void store(), SETTLE_MS);
  }

  window.on('resize', note).on('move', note).on('close', note);
  return store;
}
