import '@xyflow/react/dist/base.css';
import { ReactFlow, useReactFlow } from '@xyflow/react';
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { frame, leadOf, reveal, roomIn } from './camera';
import { layOut, widen, type Placed } from './layout';
import { Lines } from './lines';
import styles from './map.module.css';
import { Emphasis, NodeCard, type CardNode } from './node-card';
import { pathsThrough, stepFrom } from './paths';
import { expand, lookAround, useMap } from './store';
import type { Loaded } from './use-bot-map';

const NODE_TYPES = { card: NodeCard };
const KEYS =
  'Arrow keys move, Enter opens the source, + shows more neighbours, and Space shows only the node’s paths.';

export function Canvas({ map, occasion }: Loaded): ReactNode {
  const flow = useReactFlow();
  const pane = useRef<HTMLDivElement>(null);
  const { selected, hovered, wantsFocus } = useMap();
  const [room, setRoom] = useState(0);
  const narrowest = useMemo(() => layOut(map), [map]);
  const layout = useMemo(() => widen(narrowest, room), [narrowest, room]);
  const nodes = useMemo(() => [...layout.nodes.values()].map(toCard), [layout]);

  const lead = useMemo(() => leadOf(layout), [layout]);
  const chosen = layout.nodes.get(selected ?? '');
  const entry = chosen ?? lead ?? nodes[0]?.data.node;
  const emphasised = layout.nodes.get(hovered ?? '')?.id ?? chosen?.id;
  const emphasis = useMemo(
    () => ({
      entry: entry?.id,
      paths: emphasised === undefined ? undefined : pathsThrough(layout, emphasised),
    }),
    [layout, emphasised, entry],
  );

  function focus(node: Placed): boolean {
    const button = pane.current?.querySelector<HTMLElement>(`[data-node="${CSS.escape(node.id)}"]`);
    button?.focus({ preventScroll: true });
    return document.activeElement === button;
  }
  function bringIntoView(node: Placed | undefined): void {
    if (node && pane.current)
      void flow.setViewport(reveal(flow.getViewport(), pane.current.getBoundingClientRect(), node));
  }
  function aim(): void {
    if (!pane.current) return;
    const size = pane.current.getBoundingClientRect();
    setRoom(roomIn(size));
    const company = [...layout.nodes.values()].filter(({ id, isLit }) =>
      chosen ? emphasis.paths?.nodes.has(id) : isLit,
    );
    void flow.setViewport(frame(layout, size, chosen ?? lead, company));
  }

  const onOccasion = useEffectEvent(aim);
  useLayoutEffect(() => {
    // It also reports the size at once, which aims for the new occasion.
    const observer = new ResizeObserver(() => onOccasion());
    if (pane.current) observer.observe(pane.current);
    return () => observer.disconnect();
  }, [occasion, room]);

  const onLayout = useEffectEvent(() => bringIntoView(chosen));
  useEffect(() => onLayout(), [layout]);

  const takeFocus = useEffectEvent(() => {
    // A node that was searched for may be in the next map only.
    if (entry && (selected === undefined || chosen) && focus(entry))
      useMap.setState({ wantsFocus: false, selected });
  });
  useEffect(() => {
    // The nodes reach the page one render after this component.
    const request = wantsFocus ? requestAnimationFrame(() => takeFocus()) : 0;
    return () => cancelAnimationFrame(request);
  }, [wantsFocus, layout]);

  function onKeyDown(event: KeyboardEvent): void {
    const node = layout.nodes.get((event.target as HTMLElement).dataset.node ?? '');
    if (!node || event.ctrlKey || event.metaKey) return;
    const next = stepFrom(layout, node, event.key);
    if (next) focus(next);
    else if (event.key === '+') expand(node.id);
    else if (event.key === ' ') lookAround({ node: node.id });
    else if (event.key === 'Escape') useMap.setState({ selected: undefined });
    else return;
    useMap.setState({ hovered: undefined });
    event.preventDefault();
  }

  return (
    <div
      ref={pane}
      className={styles.canvas}
      onKeyDown={onKeyDown}
      // Moving the map under a pressed mouse button would lose the click.
      onFocus={({ target }) =>
        target.matches(':focus-visible') && bringIntoView(layout.nodes.get(target.dataset.node ?? ''))
      }
    >
      <Emphasis value={emphasis}>
        <ReactFlow
          aria-label="Map"
          aria-description={KEYS}
          nodes={nodes}
          nodeTypes={NODE_TYPES}
          nodesDraggable={false}
          nodesConnectable={false}
          nodesFocusable={false}
          elementsSelectable={false}
          deleteKeyCode={null}
          panActivationKeyCode={null}
          panOnScroll
          zoomOnDoubleClick={false}
          minZoom={0.2}
          maxZoom={1.6}
          onInit={aim}
          onPaneClick={() => useMap.setState({ selected: undefined })}
        >
          <Lines layout={layout} paths={emphasis.paths} />
        </ReactFlow>
      </Emphasis>
    </div>
  );
}

function toCard(node: Placed): CardNode {
  const { id, x, y, width, height } = node;
  return { id, type: 'card', position: { x, y }, width, height, data: { node } };
}
