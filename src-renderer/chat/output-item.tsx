import { ExternalLink, ImageOff } from 'lucide-react';
import { createElement, useLayoutEffect, useRef, useState, type ComponentType, type ReactNode } from 'react';
import { printValue } from '#shared/values/print';
import { isMap, type Value } from '#shared/values/value';
import { Button } from '../ui/button';
import { Field, TextInput } from '../ui/field';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { ValueText, ValueTree } from '../ui/value';
import { textAt } from './item-fields';
import styles from './output-item.module.css';
import { isEmbeddedImage, isWebAddress, sanitise } from './sanitise';
import { say } from './store';

interface ItemProps {
  readonly item: Value;
  /** Only the newest turn can be answered. */
  readonly isLive: boolean;
}

const VIEWS = new Map<string | undefined, ComponentType<ItemProps>>([
  ['text', TextItem],
  ['image', ImageItem],
  ['agentFace', ImageItem],
  ['applicationLink', LinkItem],
  ['inputField', InputItem],
  ['button', ButtonItem],
]);

export function OutputItem({ item, isLive }: ItemProps): ReactNode {
  const View = isMap(item) ? (VIEWS.get(textAt(item, 'type')) ?? DataItem) : TextItem;
  return createElement(View, { item, isLive });
}

function TextItem({ item }: ItemProps): ReactNode {
  const bubble = useRef<HTMLDivElement>(null);
  const html = isMap(item) ? (textAt(item, 'text') ?? '') : printValue(item);
  useLayoutEffect(() => bubble.current?.replaceChildren(sanitise(html)), [html]);
  return <div ref={bubble} className={styles.bubble} />;
}

function ImageItem({ item }: ItemProps): ReactNode {
  const uri = textAt(item, 'uri') ?? '';
  const type = textAt(item, 'type');
  const alt = textAt(item, 'alt') ?? (type === 'agentFace' ? "The agent's face" : 'Image');
  if (isEmbeddedImage(uri)) return <img className={styles.image} data-type={type} src={uri} alt={alt} />;
  return (
    <div className={styles.reference}>
      <ImageOff />
      <p>
        {alt} <Faint>Not loaded: {uri}</Faint>
      </p>
    </div>
  );
}

function LinkItem({ item }: ItemProps): ReactNode {
  const path = textAt(item, 'path') ?? '';
  const label = textAt(item, 'label') ?? 'Link';
  return (
    <div className={styles.reference}>
      <ExternalLink />
      <p>
        {isWebAddress(path) ? (
          <a href={path} target="_blank" rel="noreferrer">
            {label}
          </a>
        ) : (
          label
        )}
        {path !== label && <Faint>{path}</Faint>}
      </p>
    </div>
  );
}

function InputItem({ item, isLive }: ItemProps): ReactNode {
  const [value, setValue] = useState(textAt(item, 'defaultValue') ?? '');
  const isSecret = textAt(item, 'subType') === 'password';
  const limit = (key: string): number | undefined => Number(textAt(item, 'validation', key)) || undefined;
  const isValid =
    value.length >= (limit('minLength') ?? 0) && value.length <= (limit('maxLength') ?? Infinity);
  const complaint = textAt(item, 'validation', 'validationErrorMessage') ?? 'This is too short or too long.';
  return (
    <form
      className={styles.card}
      onSubmit={(event) => {
        event.preventDefault();
        // The context is how a client tells the server to mask what was typed.
        attempt(
          say(value, isSecret ? new Map([['secretInput', { type: 'string', value: 'true' }]]) : undefined),
        );
      }}
    >
      <Field label={textAt(item, 'label') ?? 'Your answer'} hint={value && !isValid ? complaint : undefined}>
        {(control) => (
          <>
            <TextInput
              {...control}
              type={isSecret ? 'password' : 'text'}
              placeholder={textAt(item, 'placeholder')}
              disabled={!isLive}
              value={value}
              onChange={setValue}
            />
            <Button type="submit" disabled={!isLive || !isValid}>
              Submit
            </Button>
          </>
        )}
      </Field>
    </form>
  );
}

/** What a press does is up to the client, so pressing shows what the client would be given. */
function ButtonItem({ item }: ItemProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {textAt(item, 'label') ?? 'Button'}
      </Button>
      {isOpen && (
        <div className={styles.card}>
          <Faint>A press gives your client</Faint>{' '}
          <ValueText value={isMap(item) ? item.get('onPress') : undefined} />
        </div>
      )}
    </>
  );
}

function DataItem({ item }: ItemProps): ReactNode {
  return (
    <div className={styles.card}>
      <ValueTree label="Data for the client" entries={isMap(item) ? item : []} />
    </div>
  );
}
