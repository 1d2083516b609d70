import { CircleCheck, MessageSquare, Telescope } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ExplorationView } from '#shared/contract/explorer';
import { isFault, type Discovery, type DiscoveryKind, type Move } from '#shared/testing/exploration';
import { count } from '#shared/wording';
import { describeStimulus } from '../chat/stimulus-text';
import { SourceLink } from '../editor/source-link';
import { Button } from '../ui/button';
import { FlatTree, type FlatRow } from '../ui/flat-tree';
import { EmptyState, Faint, Progress } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { ToneIcon } from '../ui/tone';
import { ExplanationView } from '../why/explanation-view';
import { CoverageTotals } from './coverage-view';
import { openDiscovery } from './exploring';
import { ListAndDetails } from './list-and-details';
import { useTests } from './store';
import styles from './testing.module.css';

const TITLES: Record<DiscoveryKind, string> = {
  error: 'Errors',
  'silent-turn': 'Silent turns',
  'dead-quick-reply': 'Dead quick replies',
  'not-found': 'NOT_FOUND in replies',
  'unreached-rule': 'Rules never reached',
  'no-mock': 'Requests without a mock',
};

interface Row extends FlatRow {
  readonly text: string;
  readonly discovery?: Discovery;
}

export function ExplorerView(): ReactNode {
  const { exploration, exploredTurns } = useTests();
  if (exploration && exploredTurns === undefined) return <Findings exploration={exploration} />;
  return (
    <>
      {exploredTurns !== undefined && <Progress label="The explorer is walking" />}
      <EmptyState
        icon={Telescope}
        title={exploredTurns === undefined ? 'Let Botbench look for dead ends' : 'Exploring…'}
        advice="Explore tries the bot’s quick replies and the words of its rules for a few seconds. It talks to mocks only."
      />
    </>
  );
}

function Findings({ exploration }: { readonly exploration: ExplorationView }): ReactNode {
  const { discoveries, coverage, turns, isComplete } = exploration;
  const rows = useMemo(() => rowsOf(discoveries), [discoveries]);
  const [selected, select] = useState<string>();
  const shown = rows.find(({ id }) => id === selected) ?? rows.find(({ discovery }) => discovery);
  const extent = `${count(turns, 'turn')}${isComplete ? '' : ', with more left to try'}`;

  if (!shown?.discovery) {
    return (
      <>
        <CoverageTotals coverage={coverage} />
        <EmptyState
          icon={CircleCheck}
          title="No dead ends found"
          advice={`The walk took ${extent}. Write tests to keep what it covered working.`}
        />
      </>
    );
  }
  const list = (
    <>
      <p className={styles.note} role="status">
        <Faint>{`${count(discoveries.filter(isFault).length, 'finding')} in ${extent}`}</Faint>
      </p>
      <FlatTree
        label="Findings"
        rows={rows}
        selected={shown.id}
        draw={draw}
        onActivate={({ id }) => select(id)}
      />
    </>
  );
  return (
    <ListAndDetails list={list} label="Selected finding">
      <Finding discovery={shown.discovery} position={discoveries.indexOf(shown.discovery)} />
    </ListAndDetails>
  );
}

function Finding({ discovery, position }: { discovery: Discovery; position: number }): ReactNode {
  const { message, source, conversation, why } = discovery;
  return (
    <>
      <header className={styles.heading}>
        <h3>{message}</h3>
      </header>
      <p>
        <SourceLink source={source} />
      </p>
      {conversation.length > 0 ? (
        <>
          <ol className={styles.moves} aria-label="Shortest conversation">
            {conversation.map((move, index) => (
              <li key={index} data-kind={move.stimulus.kind}>
                {describeMove(move)}
              </li>
            ))}
          </ol>
          <div className={styles.buttons}>
            <Button icon={MessageSquare} onClick={() => attempt(openDiscovery(position))}>
              Open in the chat
            </Button>
          </div>
        </>
      ) : (
        <Faint>No conversation of the walk led there. See whether its conditions can all hold at once.</Faint>
      )}
      {why.map((explanation, index) => (
        <ExplanationView key={index} explanation={explanation} />
      ))}
    </>
  );
}

function describeMove({ stimulus, scenario }: Move): string {
  const keys = 'context' in stimulus ? [...stimulus.context.keys()] : [];
  const notes = [keys.length > 0 && `context: ${keys.join(', ')}`, scenario && `scenario: ${scenario}`];
  return [describeStimulus(stimulus), ...notes.filter(Boolean)].join(' · ');
}

function rowsOf(discoveries: readonly Discovery[]): Row[] {
  return Object.entries(TITLES).flatMap(([kind, title]): Row[] => {
    const rows = discoveries
      .filter((discovery) => discovery.kind === kind)
      .map((discovery, at) => ({
        id: `${kind} ${at}`,
        level: 2,
        isBranch: false,
        text: gistOf(discovery),
        discovery,
      }));
    return rows.length > 0 ? [{ id: kind, level: 1, isBranch: true, text: title }, ...rows] : [];
  });
}

/** Findings of one kind have much the same message, and differ in what was said last. */
function gistOf({ message, conversation }: Discovery): string {
  const last = conversation.at(-1);
  return last ? describeMove(last) : message;
}

function draw({ text, discovery }: Row): { content: ReactNode; label: string } {
  const content = (
    <span className={styles.row} title={text}>
      {discovery && <ToneIcon tone={isFault(discovery) ? 'warning' : 'info'} />}
      {discovery ? <span>{text}</span> : <b>{text}</b>}
    </span>
  );
  return { content, label: text };
}
