// An input can neither colour a part of its text nor say which character is under the pointer. A copy laid over it can.
import { Fragment, useLayoutEffect, type ReactNode, type RefObject } from 'react';
import type { Highlight } from '#shared/templates/highlight';
import styles from './smart-field.module.css';
import tones from './tones.module.css';

export type Control = HTMLInputElement & HTMLTextAreaElement;

interface MirrorProps {
  readonly ref: RefObject<HTMLDivElement | null>;
  readonly control: RefObject<Control | null>;
  readonly text: string;
  readonly highlights: readonly Highlight[];
}

const COPIED_STYLES = [
  'fontFamily',
  'fontSize',
  'fontWeight',
  'fontFeatureSettings',
  'fontVariantLigatures',
  'letterSpacing',
  'lineHeight',
] as const;

export function Mirror({ ref, control, text, highlights }: MirrorProps): ReactNode {
  useLayoutEffect(() => {
    const [original, copy] = [control.current, ref.current];
    if (!original || !copy) return undefined;
    const follow = (): void => layOver(copy, original);
    const resizing = new ResizeObserver(follow);
    resizing.observe(original);
    original.addEventListener('scroll', follow);
    return () => {
      resizing.disconnect();
      original.removeEventListener('scroll', follow);
    };
  }, [control, ref]);

  return (
    <div ref={ref} className={styles.mirror} aria-hidden>
      {highlights.map(({ start, end, tone }, at) => (
        <Fragment key={start}>
          {text.slice(highlights[at - 1]?.end ?? 0, start)}
          <span className={tones[tone]}>{text.slice(start, end)}</span>
        </Fragment>
      ))}
      {/* A line break at the very end takes up room in a textarea, so here something must follow it. */}
      {`${text.slice(highlights.at(-1)?.end ?? 0)} `}
    </div>
  );
}

function layOver(copy: HTMLElement, original: HTMLElement): void {
  const style = getComputedStyle(original);
  const isOneLine = original instanceof HTMLInputElement;
  const [left, right] = [parseFloat(style.paddingLeft), parseFloat(style.paddingRight)];
  for (const name of COPIED_STYLES) copy.style[name] = style[name];
  Object.assign(copy.style, {
    left: `${original.offsetLeft + original.clientLeft + left}px`,
    top: `${original.offsetTop + original.clientTop}px`,
    width: `${original.clientWidth - left - right}px`,
    height: `${original.clientHeight}px`,
    ...(isOneLine
      ? { whiteSpace: 'pre', lineHeight: `${original.clientHeight}px` }
      : { whiteSpace: 'pre-wrap', paddingBlock: `${style.paddingTop} ${style.paddingBottom}` }),
  });
  copy.scrollTo(original.scrollLeft, original.scrollTop);
}

/** Where in its text the character at a point of the screen stands. */
export function offsetAtPoint(mirror: HTMLElement, x: number, y: number): number | undefined {
  const nodes = document.createTreeWalker(mirror, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  let offset = 0;
  for (let node = nodes.nextNode(); node instanceof Text; node = nodes.nextNode()) {
    for (let at = 0; at < node.length; at++, offset++) {
      range.setStart(node, at);
      range.setEnd(node, at + 1);
      const { left, right, top, bottom } = range.getBoundingClientRect();
      if (top > y) return undefined;
      if (left <= x && x <= right && y <= bottom) return offset;
    }
  }
  return undefined;
}
