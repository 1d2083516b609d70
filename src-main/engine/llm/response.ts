import type { ModelReply, TokenUsage } from '#shared/conversation/model';
import { Decimal, toMap, type ValueMap } from '#shared/values/value';

/** What came of asking a model, with all the rounds and cascade steps that it took. */
export interface Response extends Omit<ModelReply, 'toolCalls'> {
  readonly hadTools: boolean;
  readonly toolCostUsd?: number;
  readonly cascade?: {
    readonly model: string;
    readonly step: number;
    readonly confidence: number;
    readonly costUsd: number;
  };
}

const WARNINGS: Partial<Record<string, string>> = { LENGTH: 'truncated', CONTENT_FILTER: 'content_filter' };

export function metadataOf({ finishReason, usage, toolCostUsd, cascade }: Response): ValueMap {
  const decimal = (value?: number): Decimal | undefined =>
    value === undefined ? undefined : new Decimal(value);
  return toMap({
    tokenUsage: usage && {
      totalTokens: usage.inputTokens + usage.outputTokens,
      inputTokens: usage.inputTokens,
      outputTokens: usage.outputTokens,
    },
    finishReason,
    warning: finishReason && WARNINGS[finishReason],
    toolCostUsd: decimal(toolCostUsd),
    cascadeModel: cascade?.model,
    cascadeStep: cascade?.step,
    cascadeConfidence: decimal(cascade?.confidence),
    cascadeCostUsd: decimal(cascade?.costUsd),
  });
}

export function addUsage(sum: TokenUsage | undefined, more: TokenUsage | undefined): TokenUsage | undefined {
  if (!sum || !more) return sum ?? more;
  return {
    inputTokens: sum.inputTokens + more.inputTokens,
    outputTokens: sum.outputTokens + more.outputTokens,
  };
}
