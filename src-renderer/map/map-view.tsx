import { ReactFlowProvider, useReactFlow } from '@xyflow/react';
import { Network, ZoomIn, ZoomOut } from 'lucide-react';
import { useLayoutEffect, type ReactNode } from 'react';
import type { BotMap } from '#shared/contract/map';
import { count } from '#shared/wording';
import type { ViewProps } from '../editor/views';
import { useProject } from '../project/store';
import { IconButton, LinkButton } from '../ui/button';
import { EmptyState, Progress } from '../ui/pane';
import { ViewSwitch } from '../ui/view-switch';
import { Canvas } from './canvas';
import styles from './map.module.css';
import { NodeSearch } from './node-search';
import { lookAround, showNearbyRules, turnTo, useMap } from './store';
import { useBotMap } from './use-bot-map';

const SCOPES = { bot: 'Whole bot', turn: 'This turn' };

export default function MapView({ buffer: { file } }: ViewProps): ReactNode {
  const subject = useProject(({ project }) => `${project?.folder ?? ''}/${file}`);
  useLayoutEffect(() => turnTo(subject), [subject]);
  return useMap((map) => map.subject) === subject && <AgentMap key={subject} agent={file} />;
}

function AgentMap({ agent }: { readonly agent: string }): ReactNode {
  const { loaded, error } = useBotMap(agent);
  if (error) return <EmptyState icon={Network} title="There is no map yet" advice={error} />;
  if (!loaded) return <Progress label="Drawing the map" />;
  if (loaded.map.total === 0) {
    const advice = loaded.map.hasGaps
      ? 'A file of this agent is missing or broken. Problems says which.'
      : 'Give the agent a workflow with rules and outputs, and save. They appear here.';
    return <EmptyState icon={Network} title="Nothing to map yet" advice={advice} />;
  }
  return (
    <ReactFlowProvider>
      <div className={styles.map}>
        <Toolbar agent={agent} map={loaded.map} />
        <Canvas {...loaded} />
        <Footer map={loaded.map} />
      </div>
    </ReactFlowProvider>
  );
}

function Toolbar({ agent, map }: { readonly agent: string; readonly map: BotMap }): ReactNode {
  const flow = useReactFlow();
  const around = useMap(({ scope }) => (scope.around === 'bot' && !map.fits ? 'turn' : scope.around));
  return (
    <div className={styles.toolbar}>
      <NodeSearch agent={agent} />
      <ViewSwitch
        label="Scope"
        choices={map.fits ? [SCOPES.bot, SCOPES.turn] : [SCOPES.turn]}
        current={typeof around === 'string' ? SCOPES[around] : undefined}
        onChange={(title) => lookAround(title === SCOPES.bot ? 'bot' : 'turn')}
      />
      <IconButton icon={ZoomOut} label="Zoom out" onClick={() => void flow.zoomOut()} />
      <IconButton icon={ZoomIn} label="Zoom in" onClick={() => void flow.zoomIn()} />
    </div>
  );
}

function Footer({ map: { nodes, total, isFull, hasGaps } }: { readonly map: BotMap }): ReactNode {
  const hidden = total - nodes.length;
  const lit = nodes.filter(({ isLit }) => isLit).length;
  return (
    <div className={styles.footer}>
      <span role="status">
        {count(nodes.length, 'node')}
        {lit > 0 && `, ${lit} in this turn`}
        {hidden > 0 && `, ${hidden.toLocaleString('en')} hidden`}
        {hidden > 0 && isFull && '. No more fit: search for the rest.'}
        {hasGaps && <em> A broken or missing file is left out.</em>}
      </span>
      {hidden > 0 && !isFull && <LinkButton onClick={showNearbyRules}>Show nearby rules</LinkButton>}
      <ul aria-label="Legend">
        <li data-line="lit">this turn</li>
        <li data-line="alternative">one of several</li>
        <li data-line="negated">not</li>
      </ul>
    </div>
  );
}
