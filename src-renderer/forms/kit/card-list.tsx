import { GripVertical } from 'lucide-react';
import type { ReactNode } from 'react';
import { inside, type JsonPath, type Source } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import { Marks } from '../../marks/marks';
import { beside, useDragging, type Dragging } from './dragging';
import { useFirstFew } from './first-few';
import { placeOf, useForm, useSchema, useValue } from './form';
import { AddButton, itemCommands, ItemMenu, runShortcut, type Addition, type Command } from './item-actions';
import { Shaped } from './json-field';
import styles from './kit.module.css';
import { Hint, type FieldProps } from './labelled';
import { listAt } from './values';

interface CardListProps extends FieldProps {
  /** One item, in a sentence. */
  readonly noun: string;
  readonly create: (() => unknown) | readonly Addition[];
  /** What stands in a card's top line. Without it, the noun and number. */
  readonly heading?: (source: Source, item: Json) => ReactNode;
  /** More for a card's menu. */
  readonly commands?: (source: Source) => readonly Command[];
  /** Lists that share this exchange their cards. The line that adds one then takes a drop at the end. */
  readonly dragging?: Dragging;
  /** What an empty list means, or what to do next. */
  readonly whenEmpty?: string;
  readonly children?: (source: Source, item: Json) => ReactNode;
}

/** A short list whose items are all open at once. */
export function CardList(props: CardListProps): ReactNode {
  const { noun, create, heading, commands: ownCommands, dragging, whenEmpty, children, ...field } = props;
  const { source, isBare } = field;
  const form = useForm();
  const schema = useSchema(source);
  const { label = schema.label, help = schema.help } = field;
  const items = listAt(useValue(source));
  const [shown, more] = useFirstFew(source, items);
  const ownDragging = useDragging(beside, move);
  const { handle, zone } = dragging ?? ownDragging;

  function move(item: Source, to: JsonPath): void {
    form.edit([{ kind: 'move', source: item, to }]);
    form.reveal({ ...item, path: to }, 'handle');
  }

  function insert(index: number, value: unknown): void {
    form.edit([{ kind: 'insert', source: inside(source, index), value }]);
    form.reveal(inside(source, index));
  }

  function remove(index: number): void {
    if (items.length === 1 && !schema.isRequired && schema.fallback === undefined)
      form.set(source, undefined);
    else form.edit([{ kind: 'remove', source: inside(source, index) }]);
    form.reveal(inside(source, Math.max(0, index - 1)), 'handle');
  }

  const cards = shown.map((item, index) => {
    const place = inside(source, index);
    const name = `${noun} ${index + 1}`;
    const commands = itemCommands({
      up: index > 0 ? () => move(place, [...source.path, index - 1]) : undefined,
      down: index < items.length - 1 ? () => move(place, [...source.path, index + 1]) : undefined,
      duplicate: () => insert(index + 1, form.document.copy(place.path)),
      remove: () => remove(index),
    }).concat(ownCommands?.(place) ?? []);
    return (
      <div
        key={index}
        className={styles.card}
        role="group"
        aria-label={name}
        {...placeOf(place)}
        {...zone(place)}
      >
        <div className={styles.cardBar}>
          <button
            type="button"
            className={styles.grip}
            aria-label={`Move ${name}`}
            title={`Drag, or press ${dragging ? 'Alt and an arrow key' : 'Alt+↑ and Alt+↓'}`}
            onKeyDown={({ nativeEvent }) => runShortcut(nativeEvent, commands)}
            {...handle(place)}
          >
            <GripVertical />
          </button>
          <div data-card-heading={children ? true : undefined}>
            {heading ? heading(place, item) : <span className={styles.cardTitle}>{name}</span>}
          </div>
          <Marks source={place} />
          <ItemMenu name={name} commands={commands} />
        </div>
        <div className={styles.stack}>{children?.(place, item)}</div>
      </div>
    );
  });

  return (
    <Shaped as="list" {...field}>
      <div className={styles.cards} role="group" aria-label={label} {...placeOf(source)}>
        {!isBare && <span title={help}>{label}</span>}
        {cards}
        {more}
        <div className={styles.cardsEnd} {...dragging?.zone(inside(source, items.length))}>
          {items.length === 0 && whenEmpty && <Hint>{whenEmpty}</Hint>}
          <AddButton noun={noun} create={create} onAdd={(value) => insert(items.length, value)} />
        </div>
      </div>
    </Shaped>
  );
}
