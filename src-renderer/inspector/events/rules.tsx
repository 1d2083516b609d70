import { Check, CircleHelp, Minus, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Outcome, RuleActionsEvent, RuleGroupEvent, RuleTriedEvent, Verdict } from '#shared/trace/rules';
import { count } from '#shared/wording';
import { SourceLink } from '../../editor/source-link';
import { Fact } from '../../ui/disclosure';
import { Faint } from '../../ui/pane';
import { Badge } from '../../ui/tone';
import styles from './events.module.css';

const MARKS = {
  success: { Icon: Check, label: 'Held' },
  fail: { Icon: X, label: 'Did not hold' },
  undecided: { Icon: CircleHelp, label: 'Undecided' },
  error: { Icon: TriangleAlert, label: 'Failed the turn' },
  notReached: { Icon: Minus, label: 'Not reached' },
} satisfies Record<Outcome, unknown>;

export function RuleTried({ source, name, outcome, actions, conditions }: RuleTriedEvent): ReactNode {
  return (
    <Fact label="Rule">
      <SourceLink source={source}>
        <strong>{name}</strong>
      </SourceLink>{' '}
      {outcome === 'success' && (
        <>
          <Badge tone="success">fired</Badge> <code>{actions.join(', ')}</code>
        </>
      )}
      <Verdicts verdicts={conditions} depth={0} />
    </Fact>
  );
}

export function Verdicts({
  verdicts,
  depth,
}: {
  readonly verdicts: readonly Verdict[];
  readonly depth: number;
}): ReactNode {
  return verdicts.map(({ source, outcome, expected, found, children }, index) => {
    const { Icon, label } = MARKS[outcome];
    return (
      <div key={index}>
        <div className={styles.verdict} data-outcome={outcome}>
          <span style={{ paddingLeft: depth * 16 }}>
            <Icon role="img" aria-label={label} />
            <SourceLink source={source}>{expected}</SourceLink>
          </span>
          <span>
            {outcome === 'notReached' ? (
              <Faint>not reached</Faint>
            ) : (
              <>
                <Faint>found</Faint> <code>{found}</code>
              </>
            )}
          </span>
        </div>
        {outcome !== 'notReached' && <Verdicts verdicts={children} depth={depth + 1} />}
      </div>
    );
  });
}

export function RuleGroup({ source, name, tried, ruleCount, winner }: RuleGroupEvent): ReactNode {
  return (
    <Fact label="Group">
      <SourceLink source={source}>{name ?? 'Unnamed'}</SourceLink>{' '}
      <Faint>
        tried {tried} of {count(ruleCount, 'rule')}
        {winner && `, and stopped at ${winner.name}`}
      </Faint>
    </Fact>
  );
}

export function RuleActions({ fromRules, fromExpressions, erased }: RuleActionsEvent): ReactNode {
  return (
    <Fact label="Actions">
      {fromRules.length > 0 ? <code>{fromRules.join(', ')}</code> : <Faint>none from rules</Faint>}
      {fromExpressions.length > 0 && (
        <p>
          <Faint>from expressions</Faint> <code>{fromExpressions.join(', ')}</code>
        </p>
      )}
      {erased.length > 0 && (
        <p>
          <Faint>erased</Faint> <code>{erased.join(', ')}</code>
        </p>
      )}
    </Fact>
  );
}
