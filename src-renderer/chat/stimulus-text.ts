import { SECRET_MASK } from '#shared/conversation/actions';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { Review } from '#shared/conversation/tools';
import { writeJson } from '#shared/values/write-json';

/** What the user said, or else what happened. */
export function describeStimulus(stimulus: Stimulus): string {
  switch (stimulus.kind) {
    case 'say':
      return stimulus.context.get('secretInput')?.value === 'true'
        ? SECRET_MASK
        : stimulus.input || '(empty message)';
    case 'start':
      return 'Conversation started';
    case 'resume':
      return describeReview(stimulus);
    case 'rerun':
      return 'Said again';
    case 'undo':
      return 'Undone as the server does: properties stay';
    case 'redo':
      return 'Redone as the server does';
    case 'set-state':
      return stimulus.state === 'ENDED' ? 'Ended through the API' : 'Reopened through the API';
    case 'set-property':
      return stimulus.property
        ? `You set ${stimulus.name} to ${writeJson(stimulus.property.value)}`
        : `You removed ${stimulus.name}`;
    case 'set-user':
      return `The user is now ${stimulus.userId}`;
    case 'set-context':
      return `Context for the next message: ${[...stimulus.next.keys()].join(', ') || 'none'}`;
  }
}

function describeReview({ verdict, toolDecisions = {} }: Review): string {
  const decisions = Object.values(toolDecisions);
  if (verdict === 'REJECTED') return 'Rejected';
  if (decisions.some((each) => each.verdict === 'REJECTED')) return 'Approved in part';
  return decisions.some((each) => each.amendedArguments !== undefined) ? 'Approved with changes' : 'Approved';
}
