import type { KeyboardEvent, ReactNode } from 'react';
import { inside, type Source } from '#shared/problems/source';
import { SmartField } from '../../language/smart-field';
import { placeOf, Shaped, textAt, useForm, useValue } from '../kit';
import styles from './dialogues.module.css';

interface AnswerProps {
  readonly source: Source;
  readonly label: string;
  readonly placeholder: string;
}

/** A box for each bubble. */
export function AnswerField({ source, label, placeholder }: AnswerProps): ReactNode {
  const form = useForm();
  const answer = useValue(source);
  if (!Array.isArray(answer) || answer.length === 0)
    return (
      <div className={styles.bubbles}>
        <Bubble source={source} label={label} placeholder={placeholder} />
      </div>
    );

  function removeIfEmpty(event: KeyboardEvent, index: number): void {
    if (event.key !== 'Backspace' || textAt(answer, index) !== '') return;
    event.preventDefault();
    form.edit([{ kind: 'remove', source: inside(source, index) }]);
    form.reveal(inside(source, Math.max(0, index - 1)));
  }

  return (
    <div className={styles.bubbles} {...placeOf(source)}>
      {answer.map((_, index) => (
        <div key={index} onKeyDown={(event) => removeIfEmpty(event, index)}>
          <Bubble
            source={inside(source, index)}
            label={`${label}, bubble ${index + 1}`}
            placeholder={placeholder}
          />
        </div>
      ))}
    </div>
  );
}

function Bubble({ source, label, placeholder }: AnswerProps): ReactNode {
  const form = useForm();
  const value = useValue(source);
  const text = textAt(value);
  const box = (
    <div className={styles.bubble} data-text={text} {...placeOf(source)}>
      <SmartField
        multiline
        rows={1}
        source={source}
        label={label}
        placeholder={placeholder}
        value={text}
        onChange={(typed) => form.type(source, typed)}
      />
    </div>
  );
  return (
    <Shaped
      as={Array.isArray(value) && value.length === 0 ? 'list' : 'plain'}
      source={source}
      label={label}
      isBare
    >
      {box}
    </Shaped>
  );
}
