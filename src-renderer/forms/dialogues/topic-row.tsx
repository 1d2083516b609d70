import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { DEFAULT_TOPIC, PRIORITY_TOPIC } from '#shared/dialogues/dialogue-file';
import type { Source } from '#shared/problems/source';
import { count } from '#shared/wording';
import { ProblemMark } from '../../problems/problem-mark';
import { Faint } from '../../ui/pane';
import { askText } from '../../ui/text-dialog';
import { attempt } from '../../ui/toasts';
import { ItemMenu, placeOf, Shaped, useForm, type Form } from '../kit';
import { NEW_DIALOGUE } from './dialogue-row';
import styles from './dialogues.module.css';
import { checkTopicName, removeTopic, renameTopic } from './renaming';

const WHEN_READ = new Map([
  [PRIORITY_TOPIC, 'always read first'],
  [DEFAULT_TOPIC, 'always read last'],
]);

export async function addTopic(form: Form, file: string): Promise<void> {
  let added: Source | undefined;
  await askText({
    title: 'Add a topic',
    description: `Its dialogues are read while another dialogue has activated it. Those of "${PRIORITY_TOPIC}" are always read first.`,
    label: 'Name',
    text: '',
    isRequired: true,
    onSubmit(typed) {
      checkTopicName(form.document.read().value, typed.trim());
      const source = { file, path: ['topics', typed.trim()] };
      form.document.edit([{ kind: 'set', source, value: [NEW_DIALOGUE] }]);
      added = source;
    },
  });
  // The dialog holds on to the focus until it is gone.
  setTimeout(() => added && form.reveal({ file, path: [...added.path, 0] }));
}

interface TopicRowProps {
  readonly file: string;
  readonly topic: string;
  readonly size: number;
  readonly isOpen: boolean;
  readonly onToggle: () => void;
}

export function TopicRow({ file, topic, size, isOpen, onToggle }: TopicRowProps): ReactNode {
  const form = useForm();
  const source = { file, path: ['topics', topic] };
  const isWritten = form.get(source) !== undefined;

  const rename = (): Promise<void> =>
    askText({
      title: `Rename the topic "${topic}"`,
      description: 'Dialogues that activate it follow.',
      label: 'Name',
      text: topic,
      isRequired: true,
      onSubmit(typed) {
        const name = typed.trim();
        if (name !== topic) form.document.edit(renameTopic(file, form.document.read().value, topic, name));
      },
    });
  const remove = (): void => form.edit(removeTopic(file, form.document.read().value, topic));

  return (
    <div className={styles.topic} {...placeOf(source)}>
      <button type="button" className={styles.fold} aria-expanded={isOpen} onClick={onToggle}>
        <ChevronRight />
        <strong>{topic}</strong>{' '}
        <Faint>
          {count(size, 'dialogue')} · {WHEN_READ.get(topic) ?? 'read while it is active'}
        </Faint>
      </button>
      <Shaped as="list" source={source} label={topic} isBare>
        {!isOpen && <ProblemMark source={source} />}
      </Shaped>
      <ItemMenu
        name={`topic ${topic}`}
        commands={[
          { title: 'Rename…', run: isWritten ? () => attempt(rename()) : undefined },
          {
            title: 'Delete',
            detail: 'With its dialogues. Undo brings it back.',
            run: isWritten ? remove : undefined,
          },
        ]}
      />
    </div>
  );
}
