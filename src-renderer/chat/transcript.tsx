import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import type { MomentView } from '#shared/contract/chat';
import { showPanel } from '../panel/store';
import { textAt } from './item-fields';
import { Moment } from './moment';
import { TurnSoFar } from './running-turn';
import { selectedMoment, shownTurn, useChat } from './store';
import styles from './transcript.module.css';

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  Home: -Infinity,
  End: Infinity,
};

/** A browser keeps the top in place when a scroller shrinks, which would hide the latest turn. */
function holdEnd(scroller: HTMLElement): () => void {
  let room = scroller.clientHeight;
  const observer = new ResizeObserver(() => {
    if (scroller.scrollTop + room >= scroller.scrollHeight - 1) scroller.scrollTop = scroller.scrollHeight;
    room = scroller.clientHeight;
  });
  observer.observe(scroller);
  return () => observer.disconnect();
}

export function Transcript({ moments }: { readonly moments: readonly MomentView[] }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const selected = useChat(selectedMoment);
  const isFollowing = useChat(({ picked }) => picked === undefined);
  // eslint-disable-next-line react-hooks/incompatible-library -- Nothing memoised is given the virtualiser.
  const list = useVirtualizer({
    count: moments.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => 110,
    overscan: 8,
    paddingStart: 4,
  });
  const height = list.getTotalSize();
  const soFar = useChat((chat) => shownTurn(chat)?.reply);
  const isRunning = soFar !== undefined;

  // Rows get their real heights only once drawn, so the end is sought again until the author scrolls away.
  const sticksToEnd = useRef(true);
  useEffect(() => {
    sticksToEnd.current = true;
  }, [moments, isRunning]);
  useEffect(() => {
    if (sticksToEnd.current && isFollowing)
      scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  }, [moments, height, isFollowing, soFar]);
  useEffect(() => (scroller.current ? holdEnd(scroller.current) : undefined), []);

  useEffect(() => {
    if (!isFollowing) list.scrollToIndex(selected);
  }, [list, selected, isFollowing]);

  function pick(index: number): void {
    useChat.setState({ picked: index });
    showPanel('inspector');
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (step === undefined || event.target !== event.currentTarget) return;
    event.preventDefault();
    pick(Math.min(moments.length - 1, Math.max(0, selected + step)));
  }

  const isOnControl = ({ target }: MouseEvent): boolean =>
    target instanceof Element && target.closest('button, a, input') !== null;
  const release = (): void => {
    sticksToEnd.current = false;
  };

  return (
    <>
      <div
        ref={scroller}
        className={styles.transcript}
        role="group"
        aria-label="Turns. The arrow keys choose one to inspect."
        tabIndex={0}
        onKeyDown={onKeyDown}
        onWheel={release}
        onPointerDown={release}
      >
        <div style={{ height }}>
          {list.getVirtualItems().map(({ index, start }) => {
            const moment = moments[index];
            return (
              moment && (
                <article
                  key={`${index}-${moment.time}`}
                  ref={list.measureElement}
                  className={styles.moment}
                  style={{ transform: `translateY(${start}px)` }}
                  data-index={index}
                  aria-label={`Turn ${index + 1}`}
                  aria-current={index === selected}
                  onClick={(event) => isOnControl(event) || pick(index)}
                >
                  <Moment moment={moment} position={index} isLast={index === moments.length - 1} />
                </article>
              )
            );
          })}
        </div>
        <TurnSoFar />
      </div>
      {/* Rows come and go with scrolling, so they cannot be the live region themselves. */}
      <p className={styles.announcement} role="status">
        {moments[selected]?.output.map((item) => textAt(item, 'text')?.replace(/<[^<>]*>/g, '')).join(' ')}
      </p>
    </>
  );
}
