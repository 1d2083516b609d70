import { Plus } from 'lucide-react';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import type { Cursor } from '#shared/contract/language';
import type { Entity } from '#shared/dialogues/entity';
import { kindOf } from '#shared/documents/kinds';
import { inside } from '#shared/problems/source';
import { call, on } from '../../connection/client';
import { CompleterContext } from '../../language/smart-field';
import { Button } from '../../ui/button';
import { TextInput } from '../../ui/field';
import { attempt } from '../../ui/toasts';
import { ViewSwitch } from '../../ui/view-switch';
import { Shaped, useForm, useTarget, type FormProps } from '../kit';
import { completeDialogue } from './completions';
import { DialogueList } from './dialogue-list';
import styles from './dialogues.module.css';
import { FrameReplies } from './frame-replies';
import { addTopic } from './topic-row';
import { Variables } from './variables';

/** The keys of the file that each part shows. */
const PARTS: Readonly<Record<string, readonly unknown[]>> = {
  Dialogues: ['topics'],
  Variables: ['variables', 'geocoder'],
  'Greeting and fallback': ['greeting', 'fallback', 'defer'],
};

export function DialoguesForm({ source }: FormProps): ReactNode {
  const form = useForm();
  const [part, setPart] = useState('Dialogues');
  const [filter, setFilter] = useState('');
  const entities = useEntities();
  const complete = useCallback(
    (cursor: Cursor) => completeDialogue(form.document.read().value, entities, cursor),
    [form, entities],
  );

  useTarget(source, ([key], { manner }) => {
    setPart(Object.keys(PARTS).find((title) => PARTS[title]?.includes(key)) ?? part);
    if (manner !== 'select') setFilter('');
  });

  return (
    <CompleterContext value={complete}>
      <div className={styles.toolbar} data-unbound>
        <ViewSwitch label="Part of the file" choices={Object.keys(PARTS)} current={part} onChange={setPart} />
        {part === 'Dialogues' && (
          <>
            <TextInput
              type="search"
              aria-label="Filter the dialogues"
              placeholder="Filter"
              value={filter}
              onChange={setFilter}
            />
            <Button variant="quiet" icon={Plus} onClick={() => attempt(addTopic(form, source.file))}>
              Add topic
            </Button>
          </>
        )}
      </div>
      {part === 'Dialogues' && (
        <Shaped as="object" source={inside(source, 'topics')}>
          <DialogueList file={source.file} filter={filter} entities={entities} />
        </Shaped>
      )}
      {part === 'Variables' && <Variables source={source} />}
      {part === 'Greeting and fallback' && <FrameReplies source={source} />}
    </CompleterContext>
  );
}

function useEntities(): readonly Entity[] {
  const [entities, setEntities] = useState<readonly Entity[]>([]);
  useEffect(() => {
    const load = (): void => attempt(call('entities.list', {}).then(setEntities));
    // A large entity takes a while to arrive, and the list should be drawn first.
    const idle = requestIdleCallback(load);
    const stop = on('project.changed', ({ project, changed }) => {
      if (project && changed.some((file) => kindOf(file) === 'entity')) load();
    });
    return () => {
      cancelIdleCallback(idle);
      stop();
    };
  }, []);
  return entities;
}
