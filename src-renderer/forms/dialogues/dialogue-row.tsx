import { ChevronRight, GripVertical } from 'lucide-react';
import { memo, type KeyboardEvent, type ReactNode } from 'react';
import type { Shadowed } from '#shared/dialogues/shadowed';
import { inside, type JsonPath, type Source } from '#shared/problems/source';
import { count } from '#shared/wording';
import { Marks } from '../../marks/marks';
import { LinkButton } from '../../ui/button';
import { ToneIcon } from '../../ui/tone';
import {
  ChipsField,
  Columns,
  itemCommands,
  ItemMenu,
  listAt,
  placeOf,
  runShortcut,
  Shaped,
  textAt,
  TextField,
  textsIn,
  useForm,
  useValue,
  valueAt,
  type Command,
  type Dragging,
  type Written,
} from '../kit';
import { AnswerField } from './answer-field';
import styles from './dialogues.module.css';
import { ReplyDetails } from './reply-details';
import { stepFrom, type Outline } from './rows';
import { textsAt } from './written';

export const NEW_DIALOGUE = { ask: '', answer: '' };
const MOST_TOPICS_IN_MENU = 12;

interface DialogueRowProps {
  readonly file: string;
  readonly topic: string;
  readonly index: number;
  readonly outline: Outline;
  readonly shadowed: Shadowed | undefined;
  readonly isOpen: boolean;
  readonly onOpen: (key: string | undefined) => void;
  readonly handle: Dragging['handle'];
}

export const DialogueRow = memo(function DialogueRow(props: DialogueRowProps) {
  const { file, topic, index, outline, shadowed, isOpen, onOpen, handle } = props;
  const form = useForm();
  const sibling = (position: number): Source => ({ file, path: ['topics', topic, position] });
  const source = sibling(index);
  const dialogue = useValue(source);
  const name = `dialogue ${index + 1} of ${topic}`;
  const [above, below] = [stepFrom(outline, topic, index, -1), stepFrom(outline, topic, index, 1)];

  function move(to: JsonPath): void {
    form.edit([{ kind: 'move', source, to }]);
    form.reveal({ file, path: to }, 'handle');
  }

  function insert(value: unknown): void {
    form.edit([{ kind: 'insert', source: sibling(index + 1), value }]);
    form.reveal(sibling(index + 1));
  }

  function remove(manner: 'handle' | 'focus'): void {
    form.edit([{ kind: 'remove', source }]);
    form.reveal(sibling(Math.max(0, index - 1)), manner);
  }

  const commands: Command[] = itemCommands({
    up: above && (() => move(above)),
    down: below && (() => move(below)),
    duplicate: () => insert(dialogue),
    remove: () => remove('handle'),
  });
  const transfers = outline
    .filter(([other]) => other !== topic)
    .slice(0, MOST_TOPICS_IN_MENU)
    .map(([other, size]) => ({ title: `Move to ${other}`, run: () => move(['topics', other, size]) }));

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { key, target, currentTarget, nativeEvent } = event;
    // Keys of the row's menu arrive here too, through its portal.
    if (event.defaultPrevented || nativeEvent.isComposing || !currentTarget.contains(target as Node)) return;
    const isBox = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
    if (runShortcut(nativeEvent, isBox ? commands.filter(({ shortcut }) => shortcut !== 'Delete') : commands))
      return;
    if (!isBox || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return;

    const isPhrasing = target instanceof HTMLInputElement;
    const neighbour = sibling(index + (key === 'ArrowUp' ? -1 : 1));
    if (key === 'Enter' && isPhrasing) currentTarget.querySelector('textarea')?.focus();
    else if (key === 'Enter') insert(NEW_DIALOGUE);
    else if (key === 'Backspace' && textsIn(dialogue).join('') === '') remove('focus');
    else if (/^Arrow(Up|Down)$/.test(key) && isPhrasing && form.get(neighbour)) form.reveal(neighbour);
    else return;
    event.preventDefault();
  }

  const summary = summaryOf(dialogue);
  return (
    <div
      className={styles.dialogue}
      role="group"
      aria-label={name}
      data-useless={shadowed?.isUseless}
      {...placeOf(source)}
    >
      <div className={styles.main} onKeyDown={onKeyDown}>
        <button
          type="button"
          className={styles.grip}
          aria-label={`Move ${name}`}
          title="Drag, or press Alt+↑ and Alt+↓"
          {...handle(source)}
        >
          <GripVertical />
        </button>
        <Shaped as="object" source={source} label={name} isBare>
          <ChipsField
            source={inside(source, 'ask')}
            label="Phrasings"
            placeholder={textsAt(dialogue, 'ask').length > 0 ? 'or…' : 'What users ask'}
            mayBeSingle
            isBare
          />
          <AnswerField source={inside(source, 'answer')} label="Answer" placeholder="What the bot says" />
        </Shaped>
        <div className={styles.tools}>
          <Marks source={source} />
          <button
            type="button"
            className={styles.fold}
            aria-label={`Details of ${name}`}
            aria-expanded={isOpen}
            title="Buttons, image, link, topic, actions and category"
            onClick={() => onOpen(isOpen ? undefined : source.path.join())}
          >
            <ChevronRight />
          </button>
          <ItemMenu name={name} commands={[...commands, ...transfers]} />
        </div>
      </div>
      {summary && !isOpen && <p className={styles.summary}>{summary}</p>}
      {shadowed && <ShadowNote file={file} shadowed={shadowed} />}
      {isOpen && (
        <div className={styles.details}>
          <ReplyDetails source={source} />
          <Columns>
            <TextField source={inside(source, 'title')} label="Title in the FAQ" />
            <TextField source={inside(source, 'category')} label="Category" />
          </Columns>
        </div>
      )}
    </div>
  );
});

function summaryOf(dialogue: Written): string {
  const [topic, buttons] = [textAt(dialogue, 'activate'), listAt(dialogue, 'buttons').length];
  const actions = textsAt(dialogue, 'actions');
  return [
    topic && `activates ${topic}`,
    buttons > 0 && count(buttons, 'button'),
    ...['image', 'link'].filter((key) => valueAt(dialogue, key)),
    actions.length > 0 && `emits ${actions.join(', ')}`,
    textAt(dialogue, 'category'),
  ]
    .filter(Boolean)
    .join(' · ');
}

function ShadowNote({ file, shadowed }: { readonly file: string; readonly shadowed: Shadowed }): ReactNode {
  const form = useForm();
  return (
    <div className={styles.shadow} role="status">
      <ToneIcon tone="warning" />
      <p>
        {shadowed.isUseless && 'Never answers. '}
        {shadowed.phrasings.map(({ phrasing, by }) => (
          <span key={phrasing.path.join()}>
            “{phrasing.text}” is shadowed by{' '}
            <LinkButton onClick={() => form.reveal({ file, path: by.phrasing.path }, 'link')}>
              {by.phrasing.text}
            </LinkButton>
            {by.dialogue.topic === shadowed.dialogue.topic ? ' above' : ` in ${by.dialogue.topic}`}.{' '}
          </span>
        ))}
      </p>
    </div>
  );
}
