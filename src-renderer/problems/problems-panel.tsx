import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { isError } from '#shared/problems/problem';
import { useProject } from '../project/store';
import { EmptyState, Scroller } from '../ui/pane';
import { Badge } from '../ui/tone';
import { ProblemList } from './problem-list';

export function ProblemsPanel(): ReactNode {
  const problems = useProject().project?.problems ?? [];
  if (problems.length === 0) {
    return (
      <EmptyState
        icon={CircleCheck}
        title="No problems"
        advice="Every file is checked as it is saved. Try the bot in the chat, or export it."
      />
    );
  }
  return (
    <Scroller>
      <ProblemList
        problems={[...problems.filter(isError), ...problems.filter((problem) => !isError(problem))]}
      />
    </Scroller>
  );
}

export function ProblemCount(): ReactNode {
  const problems = useProject().project?.problems ?? [];
  return (
    problems.length > 0 && (
      <Badge tone={problems.some(isError) ? 'error' : 'warning'}>{problems.length}</Badge>
    )
  );
}
