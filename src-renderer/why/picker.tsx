import { Command } from 'cmdk';
import {
  Check,
  GitBranch,
  MessageSquare,
  MessagesSquare,
  MousePointerClick,
  Search,
  type LucideIcon,
} from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import type { MomentView } from '#shared/contract/chat';
import { sourceKey } from '#shared/problems/source';
import { printValue } from '#shared/values/print';
import { isMap, type Value } from '#shared/values/value';
import { textAt } from '../chat/item-fields';
import { call } from '../connection/client';
import { Faint } from '../ui/pane';
import styles from './picker.module.css';
import { useWhy, type Question } from './store';
import { useTurnAnswer, type Turn } from './use-turn-answer';

interface Choice {
  readonly question: Question;
  readonly Icon: LucideIcon;
  readonly name: string;
  readonly detail?: string;
  readonly hasHappened?: boolean;
}

const ICONS = { rule: GitBranch, output: MessageSquare, dialogue: MessagesSquare };
const STANDINGS = { happened: 'Happened', near: 'Came close', far: 'Did not happen' };

export function keyOf(question: Question): string {
  return 'source' in question ? sourceKey(question.source) : `${question.list}/${question.position}`;
}

function labelOf(item: Value): string {
  if (!isMap(item)) return printValue(item);
  const [text = 'Data'] = ['text', 'value', 'label', 'alt', 'type'].flatMap(
    (field) => textAt(item, field) || [],
  );
  return text.replace(/<[^<>]*>/g, '');
}

interface PickerProps {
  readonly moment: MomentView;
  readonly position: number;
  readonly current: Question | undefined;
}

/** All that can be asked about a turn: the parts of its reply, and every rule and output. */
export function Picker({ moment, position, current }: PickerProps): ReactNode {
  const [query, setQuery] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const wantsFocus = useWhy((state) => state.wantsFocus);
  const search = useCallback((turn: Turn) => call('why.subjects', { ...turn, query }), [query]);
  const { subjects = [], total = 0 } = useTurnAnswer(search)?.answer ?? {};
  const [cursor, setCursor] = useState('');

  useEffect(() => {
    if (!wantsFocus) return;
    input.current?.focus();
    input.current?.select();
    useWhy.setState({ wantsFocus: false });
  }, [wantsFocus]);

  const partsOf = (list: 'output' | 'quickReplies', Icon: LucideIcon): Choice[] =>
    moment[list]
      .map((item, at) => ({ question: { list, position: at, moment: position }, Icon, name: labelOf(item) }))
      .filter(({ name }) => name.toLowerCase().includes(query.trim().toLowerCase()));
  const subjectsThat = (wanted: keyof typeof STANDINGS): [string, Choice[]] => [
    STANDINGS[wanted],
    subjects
      .filter(({ standing }) => standing === wanted)
      .map(({ kind, name, detail, source }) => ({
        question: { source },
        Icon: ICONS[kind],
        name: name || `Unnamed ${kind}`,
        detail: kind === 'rule' && detail ? `→ ${detail}` : detail,
        hasHappened: wanted === 'happened',
      })),
  ];
  const groups: [string, Choice[]][] = [
    ['Said', partsOf('output', MessageSquare)],
    subjectsThat('happened'),
    subjectsThat('near'),
    ['Quick replies', partsOf('quickReplies', MousePointerClick)],
    subjectsThat('far'),
  ];
  // Results arrive after the keys that asked for them, and Enter must still find a row.
  const keys = groups.flatMap(([, choices]) => choices.map(({ question }) => keyOf(question)));

  return (
    <Command
      className={styles.picker}
      label="Why, or why not?"
      shouldFilter={false}
      vimBindings={false}
      value={keys.includes(cursor) ? cursor : (keys[0] ?? '')}
      onValueChange={setCursor}
    >
      <div className={styles.query}>
        <Search />
        <Command.Input
          ref={input}
          value={query}
          onValueChange={setQuery}
          placeholder="Why not…? A rule or output"
        />
      </div>
      <Command.List className={styles.list} label="Things to ask about" hidden={keys.length === 0}>
        {groups.map(
          ([heading, choices]) =>
            choices.length > 0 && (
              <Command.Group key={heading} heading={heading}>
                {choices.map(({ question, Icon, name, detail, hasHappened }) => (
                  <Command.Item
                    key={keyOf(question)}
                    value={keyOf(question)}
                    aria-current={current && keyOf(current) === keyOf(question)}
                    onSelect={() => useWhy.setState({ question })}
                  >
                    <Icon />
                    <span>
                      {name} <Faint>{detail}</Faint>
                    </span>
                    {hasHappened && <Check />}
                  </Command.Item>
                ))}
              </Command.Group>
            ),
        )}
      </Command.List>
      {total > subjects.length && <Faint>{total - subjects.length} more. Type to find them.</Faint>}
      {keys.length === 0 && query !== '' && <Faint>Nothing matches. Try a name, an action or a text.</Faint>}
    </Command>
  );
}
