import type { ComponentType, ReactNode } from 'react';
import type { TraceNode } from '#shared/trace/nesting';
import { DialogueAnswered } from './dialogues';
import { HttpAttempt, HttpBuilt, HttpCall, HttpDetached, HttpRetry, HttpSaved, HttpSkipped } from './http';
import {
  LlmApproval,
  LlmCall,
  LlmCascade,
  LlmReply,
  LlmRetry,
  LlmSummary,
  LlmTask,
  LlmValidation,
} from './llm';
import { AgentRun, ToolCall, type Nesting } from './llm-tools';
import { Note, PropertySet, Template } from './memory';
import { Delivery, OutputChoice, OutputLanguage } from './output';
import { Normalizer, Parse, SkippedDictionary } from './parser';
import { RuleActions, RuleGroup, RuleTried } from './rules';

type Kind = TraceNode['kind'];

/** A view is given its event as props, and renders Facts. A new kind does not compile until it is here. */
const VIEWS: { readonly [K in Kind]: ComponentType<Extract<TraceNode, { kind: K }> & Nesting> } = {
  normalizer: Normalizer,
  'skipped-dictionary': SkippedDictionary,
  parse: Parse,
  rule: RuleTried,
  dialogue: DialogueAnswered,
  ruleGroup: RuleGroup,
  ruleActions: RuleActions,
  'http-call': HttpCall,
  'http-attempt': HttpAttempt,
  'http-detached': HttpDetached,
  'http-saved': HttpSaved,
  'http-retry': HttpRetry,
  'http-skipped': HttpSkipped,
  'http-built': HttpBuilt,
  'llm-task': LlmTask,
  'llm-call': LlmCall,
  'llm-retry': LlmRetry,
  tool: ToolCall,
  'llm-agent-run': AgentRun,
  'llm-approval': LlmApproval,
  'llm-cascade': LlmCascade,
  'llm-validation': LlmValidation,
  'llm-reply': LlmReply,
  'llm-summary': LlmSummary,
  'output-language': OutputLanguage,
  'output-choice': OutputChoice,
  delivery: Delivery,
  template: Template,
  property: PropertySet,
  note: Note,
};

export function EventFacts({ event, Nodes }: { readonly event: TraceNode } & Nesting): ReactNode {
  const View = VIEWS[event.kind] as ComponentType<TraceNode & Nesting>;
  return <View {...event} Nodes={Nodes} />;
}
