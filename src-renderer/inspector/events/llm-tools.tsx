// Tool calls and sub-agents, which hold events of their own.
import type { ComponentType, ReactNode } from 'react';
import { formatCost } from '#shared/conversation/activity';
import { nameOf } from '#shared/documents/kinds';
import type { LlmAgentRunEvent } from '#shared/trace/llm';
import { nested, spendingOf, type ToolBranch, type TraceNode } from '#shared/trace/nesting';
import { SourceLink } from '../../editor/source-link';
import { Fact, Facts, Gist } from '../../ui/disclosure';
import { Faint } from '../../ui/pane';
import { Badge } from '../../ui/tone';
import { stepTitle, summariseStep } from '../step-summary';
import { Fold } from './llm';
import { describeSpending, ToolOutcomeBadge } from './llm-wording';
import styles from './llm.module.css';
import { IsOfSubAgent, LongText } from './prompt';

export interface Nesting {
  /** Shows what happened inside. */
  readonly Nodes: ComponentType<{ readonly nodes: readonly TraceNode[] }>;
}

export function ToolCall({ opening, inner, result, Nodes }: ToolBranch & Nesting): ReactNode {
  const { call, source, toolKind, decision } = opening;
  return (
    <Fact label="Tool">
      <Fold
        summary={
          <>
            <strong>{call.name}</strong>
            <Gist>
              {decision?.amendedArguments ?? call.arguments} → {result?.text.slice(0, 200)}
            </Gist>
            <ToolOutcomeBadge outcome={result?.outcome ?? 'failed'} />
            {result && result.costUsd > 0 && <Faint>{formatCost(result.costUsd)}</Faint>}
          </>
        }
      >
        <Facts>
          <Fact label="Arguments">
            <LongText text={call.arguments} />
          </Fact>
          {decision && (
            <Fact label="Reviewer">
              {decision.verdict === 'APPROVED' ? 'Approved' : 'Rejected'} <Faint>{decision.note}</Faint>
            </Fact>
          )}
          {decision?.amendedArguments !== undefined && (
            <Fact label="Amended to">
              <LongText text={decision.amendedArguments} />
            </Fact>
          )}
          <Nodes nodes={inner} />
          {result && (
            <Fact label="Result">
              <LongText text={result.text} />
              {result.fullLength !== undefined && (
                <Faint>Shortened from {result.fullLength} characters</Faint>
              )}
            </Fact>
          )}
          <Fact label="Defined in">
            <SourceLink source={source} /> <Faint>{toolKind}</Faint>
          </Fact>
        </Facts>
      </Fold>
    </Fact>
  );
}

export function AgentRun({ Nodes, ...event }: LlmAgentRunEvent & Nesting): ReactNode {
  const { source, input, reply, trace, failure } = event;
  const spending = spendingOf([event]);
  return (
    <Fact label="Agent">
      <SourceLink source={source}>
        <strong>{nameOf(source.file)}</strong>
      </SourceLink>{' '}
      {failure && <Badge tone="error">failed</Badge>}{' '}
      {spending.modelCalls > 0 && <Faint>{describeSpending(spending)}</Faint>}
      <LongText text={`> ${input}\n${failure?.message ?? reply}`} />
      <IsOfSubAgent value>
        <div className={styles.steps}>
          {trace.steps.map(
            (step, at) =>
              step.events.length > 0 && (
                <Fold
                  key={at}
                  summary={
                    <>
                      {stepTitle(step)}
                      <Gist>{summariseStep(step)}</Gist>
                    </>
                  }
                >
                  <Facts>
                    <Nodes nodes={nested(step.events)} />
                  </Facts>
                </Fold>
              ),
          )}
        </div>
      </IsOfSubAgent>
    </Fact>
  );
}
