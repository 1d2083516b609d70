import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { NO_TOPIC } from '#shared/dialogues/dialogue-file';
import { isAlwaysRead } from '#shared/dialogues/phrasing';
import { inside, type Source } from '#shared/problems/source';
import { Button } from '../../ui/button';
import {
  CardList,
  ChipsField,
  ChoiceField,
  Columns,
  Shorthand,
  SwitchField,
  TextField,
  useForm,
  useValue,
  type FormProps,
} from '../kit';
import styles from './dialogues.module.css';
import { keysAt, textsAt } from './written';

/** What a dialogue, the greeting or the fallback does beside its answer. */
export function ReplyDetails({ source }: FormProps): ReactNode {
  const form = useForm();
  const topics = keysAt(useValue({ file: source.file, path: ['topics'] })).filter(
    (name) => !isAlwaysRead(name),
  );
  const titles = {
    '': 'Leave as it is',
    [NO_TOPIC]: 'End the active topic',
    ...Object.fromEntries(topics.map((topic) => [topic, topic])),
  };

  function addBubble(): void {
    const answer = inside(source, 'answer');
    const bubbles = textsAt(form.get(answer));
    const next = inside(answer, bubbles.length);
    if (Array.isArray(form.get(answer))) form.edit([{ kind: 'insert', source: next, value: '' }]);
    else form.set(answer, [...bubbles, '']);
    form.reveal(next);
  }

  return (
    <>
      <Columns>
        <ChoiceField source={inside(source, 'activate')} label="Activate topic" titles={titles} />
        <ChipsField source={inside(source, 'actions')} label="Actions" mayBeSingle />
      </Columns>
      <Parts source={inside(source, 'image')} labels={{ url: 'Image URL', alt: 'Image description' }} />
      <Parts source={inside(source, 'link')} labels={{ url: 'Link URL', text: 'Link text' }} />
      <CardList
        source={inside(source, 'buttons')}
        label="Buttons"
        noun="button"
        create={() => ''}
        heading={(button) => (
          <Parts
            source={button}
            labels={{ text: 'Button text', value: 'Read as', expressions: 'Expressions', link: 'Opens URL' }}
            isBare
          />
        )}
      />
      <div className={styles.line}>
        <SwitchField source={inside(source, 'html')} label="The answer is HTML" />
        <Button variant="quiet" icon={Plus} onClick={addBubble}>
          Add bubble
        </Button>
      </div>
    </>
  );
}

interface PartsProps {
  readonly source: Source;
  /** By field. The first may be written in place of the object. */
  readonly labels: Readonly<Record<string, string>>;
  readonly isBare?: boolean;
}

function Parts({ source, labels, isBare }: PartsProps): ReactNode {
  const fields = Object.entries(labels);
  return (
    <Shorthand source={source} main={fields[0]?.[0] ?? ''}>
      <Columns>
        {fields.map(([key, label]) => (
          <TextField
            key={key}
            source={inside(source, key)}
            label={label}
            isBare={isBare}
            placeholder={isBare ? label : ''}
          />
        ))}
      </Columns>
    </Shorthand>
  );
}
