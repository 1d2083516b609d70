import type { ReactNode } from 'react';
import { formatCost, type Spending } from '#shared/conversation/activity';
import type { ToolOutcome } from '#shared/trace/llm';
import { Badge, type Tone } from '../../ui/tone';

const OUTCOME_TONES: Readonly<Record<ToolOutcome, Tone | undefined>> = {
  ran: undefined,
  cached: undefined,
  failed: 'error',
  unknown: 'error',
  'rate-limited': 'warning',
  'over-budget': 'warning',
  rejected: 'warning',
  denied: 'warning',
};

/** A call that simply ran needs no word. */
export function ToolOutcomeBadge({ outcome }: { readonly outcome: ToolOutcome }): ReactNode {
  return outcome !== 'ran' && <Badge tone={OUTCOME_TONES[outcome]}>{outcome.replace('-', ' ')}</Badge>;
}

/** `1,200 tokens in, 80 out · $0.0031` */
export function describeSpending({
  inputTokens,
  outputTokens,
  costUsd,
}: Omit<Spending, 'modelCalls'>): string {
  const [sent, received] = [inputTokens, outputTokens].map((tokens) => tokens.toLocaleString('en-US'));
  const tokens = inputTokens + outputTokens > 0 ? `${sent} tokens in, ${received} out` : 'no tokens counted';
  return costUsd === undefined ? tokens : `${tokens} · ${formatCost(costUsd)}`;
}
