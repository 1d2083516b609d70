import type { Span } from '#shared/problems/source';

/** Whole blocks compare much faster than their characters. */
const STRIDES = [4096, 1];

/** The one part of `before` to replace with `text` to get `after`. It splits no line end and no surrogate pair. */
export function changedPart(before: string, after: string): Span & { readonly text: string } {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  for (const stride of STRIDES) {
    const block = (text: string): string => text.slice(start, start + stride);
    while (start + stride <= shortest && block(before) === block(after)) start += stride;
  }
  if (/[\r\ud800-\udbff]/.test(before[start - 1] ?? '')) start--;

  let kept = 0;
  for (const stride of STRIDES) {
    const block = (text: string): string => text.slice(text.length - kept - stride, text.length - kept);
    while (start + kept + stride <= shortest && block(before) === block(after)) kept += stride;
  }
  if (/[\n\udc00-\udfff]/.test(before[before.length - kept] ?? '')) kept--;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}
