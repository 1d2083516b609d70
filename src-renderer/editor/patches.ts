// Notes how each buffer differs from a text that the workbench has, so that typing need not send all of it.
import type { editor } from 'monaco-editor/editor';
import type { Patch } from '#shared/contract/history';
import { Refusal } from '#shared/problems/refusal';
import type { Buffer } from './store';

/** Each change costs the workbench a copy of the text, so after a "replace all" the whole is cheaper. */
const MOST_CHANGES = 100;

const trails = new WeakMap<editor.ITextModel, Pick<Patch, 'base' | 'changes'>>();

/** Says that the workbench knows the model's present text as `base`. */
export function startPatch(model: editor.ITextModel, base: string): void {
  trails.set(model, { base, changes: [] });
}

export function extendPatch(model: editor.ITextModel, event: editor.IModelContentChangedEvent): void {
  const trail = trails.get(model);
  if (!trail) return;
  if (event.isFlush || event.isEolChange || trail.changes.length + event.changes.length > MOST_CHANGES)
    return void trails.delete(model);
  const added = event.changes.map(({ rangeOffset, rangeLength, text }) => ({
    offset: rangeOffset,
    length: rangeLength,
    text,
  }));
  trails.set(model, { ...trail, changes: [...trail.changes, ...added] });
}

/** Undefined if only the whole text will do. */
export function patchOf({ file, model }: Buffer): Patch | undefined {
  const trail = trails.get(model);
  return trail && { file, ...trail, length: model.getValueLength() };
}

/** Whether the workbench lacks the text that a patch builds on: it was restarted, or another tab wrote to it. */
export function isOutOfStep(error: unknown): boolean {
  return error instanceof Refusal && error.reason === 'conflict';
}
