import type { ComponentType, ReactNode } from 'react';
import type { Source } from '#shared/problems/source';
import { BreakpointMark } from '../debugger/breakpoint-mark';
import { ProblemMark } from '../problems/problem-mark';
import { CoverageMark } from '../testing/coverage-mark';
import { WhyMark } from '../why/why-mark';

export interface MarkProps {
  /** A step, rule, call, entry or instruction. */
  readonly source: Source;
  /** For a mark that is a control: -1 where Tab must pass it by. */
  readonly tabIndex?: number;
}

/** Each shows nothing where it has nothing to say. */
const MARKS: readonly ComponentType<MarkProps>[] = [WhyMark, BreakpointMark, CoverageMark, ProblemMark];

/** What the gutter shows beside a line of text, for a row of a form or a node of the map. */
export function Marks(props: MarkProps): ReactNode {
  return MARKS.map((Mark, index) => <Mark key={index} {...props} />);
}
