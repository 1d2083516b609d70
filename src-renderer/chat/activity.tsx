// What stands under a model's reply: its sources, the tools and agents behind it, and what it cost.
import { Bot, FileText, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MomentView } from '#shared/contract/chat';
import { totalOf, type Activity, type Citation } from '#shared/conversation/activity';
import { nameOf } from '#shared/documents/kinds';
import { openLine } from '../editor/opening';
import { SourceLink } from '../editor/source-link';
import { describeSpending, ToolOutcomeBadge } from '../inspector/events/llm-wording';
import { useProject } from '../project/store';
import { LinkButton } from '../ui/button';
import { attempt } from '../ui/toasts';
import styles from './activity.module.css';

const MOST_TOOLS = 8;

export function ActivityLines({
  activity: { citations, tools, spending },
}: {
  readonly activity: Activity;
}): ReactNode {
  return (
    <>
      {citations.length > 0 && (
        <ul className={styles.line} aria-label="Sources">
          {citations.map((citation, at) => (
            <li key={at}>
              <FileText />
              <CitationLink citation={citation} />
            </li>
          ))}
        </ul>
      )}
      {(tools.length > 0 || spending.modelCalls > 0) && (
        <ul className={styles.line} aria-label="Tools and tokens">
          {tools.slice(0, MOST_TOOLS).map(({ name, source, outcome, agents: [agent] }, at) => (
            <li key={at}>
              {agent ? <Bot /> : <Wrench />}
              <SourceLink source={agent ? { file: agent, path: [] } : source}>
                {agent ? nameOf(agent) : name}
              </SourceLink>
              <ToolOutcomeBadge outcome={outcome} />
            </li>
          ))}
          {tools.length > MOST_TOOLS && <li>and {tools.length - MOST_TOOLS} more</li>}
          {spending.modelCalls > 0 && <li>{describeSpending(spending)}</li>}
        </ul>
      )}
    </>
  );
}

/** Any service may name sources, so only one that is a file of the project becomes a link. */
function CitationLink({
  citation: { file, line, title, excerpt },
}: {
  readonly citation: Citation;
}): ReactNode {
  const own = useProject(({ project }) =>
    [file, `knowledge/${file}`].find((name) => project?.files.includes(name)),
  );
  const tip = `${own ?? file}:${line}\n${excerpt}`;
  if (!own) return <span title={tip}>{title || file}</span>;
  return (
    <LinkButton title={tip} onClick={() => attempt(openLine(own, line))}>
      {title || file}
    </LinkButton>
  );
}

export function ConversationSpending({ moments }: { readonly moments: readonly MomentView[] }): ReactNode {
  const total = totalOf(moments.flatMap(({ activity }) => activity?.spending ?? []));
  return total.modelCalls > 0 && <p className={styles.total}>This conversation: {describeSpending(total)}</p>;
}
