import type { ComponentType, ReactNode } from 'react';
import type { TraceEvent } from '#shared/trace/trace';
import { DialogueAnswered } from './dialogues';
import { HttpAttempt, HttpBuilt, HttpCall, HttpDetached, HttpRetry, HttpSaved, HttpSkipped } from './http';
import { LlmFact } from './llm';
import { Note, PropertySet, Template } from './memory';
import { Delivery, OutputChoice, OutputLanguage } from './output';
import { Normalizer, Parse, SkippedDictionary } from './parser';
import { RuleActions, RuleGroup, RuleTried } from './rules';

type Kind = TraceEvent['kind'];

/** A view is given its event as props, and renders Facts. A new kind does not compile until it is here. */
const VIEWS: { readonly [K in Kind]: ComponentType<Extract<TraceEvent, { kind: K }>> } = {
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
  'llm-task': LlmFact,
  'llm-call': LlmFact,
  'llm-retry': LlmFact,
  'llm-tool-call': LlmFact,
  'llm-agent-run': LlmFact,
  'llm-tool-result': LlmFact,
  'llm-approval': LlmFact,
  'llm-cascade': LlmFact,
  'llm-validation': LlmFact,
  'llm-reply': LlmFact,
  'llm-summary': LlmFact,
  'output-language': OutputLanguage,
  'output-choice': OutputChoice,
  delivery: Delivery,
  template: Template,
  property: PropertySet,
  note: Note,
};

export function EventFacts({ event }: { readonly event: TraceEvent }): ReactNode {
  const View = VIEWS[event.kind] as ComponentType<TraceEvent>;
  return <View {...event} />;
}
