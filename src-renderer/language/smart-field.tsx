import {
  createContext,
  use,
  useId,
  useImperativeHandle,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type Ref,
} from 'react';
import { flushSync } from 'react-dom';
import type { Completion, Cursor, Explanation } from '#shared/contract/language';
import type { Source } from '#shared/problems/source';
import { highlight, holdsTemplate } from '#shared/templates/highlight';
import { CodeInput, TextInput } from '../ui/field';
import { matchesShortcut } from '../ui/shortcut';
import { attempt } from '../ui/toasts';
import { Mirror, offsetAtPoint, type Control } from './mirror';
import { ExplanationTip, Suggestions } from './popups';
import { completionsAt, explanationAt, NAME_COMMANDS } from './service';
import styles from './smart-field.module.css';
import { useAnswer } from './use-answer';

export interface SmartFieldProps extends Omit<
  ComponentProps<'input'>,
  'className' | 'onChange' | 'value' | 'ref'
> {
  /** Where the text stands or will stand, which decides what is offered. */
  readonly source: Source;
  readonly value: string;
  readonly onChange: (value: string) => void;
  readonly label: string;
  readonly multiline?: boolean;
  readonly rows?: number;
  readonly ref?: Ref<Control>;
}

interface Offer {
  /** The text that the completions' spans are about. */
  readonly text: string;
  readonly completions: readonly Completion[];
  /** -1 until the author chooses, so that Enter and Tab keep their meaning while typing. */
  readonly chosen: number;
}

/** A form that knows what can stand in its fields provides this, and the workbench is then not asked. */
export const CompleterContext =
  createContext<(cursor: Cursor) => readonly Completion[] | Promise<readonly Completion[]>>(completionsAt);

const HOVER_DELAY_MS = 500;
/** Asking sends the unsaved files along, so the key is drawn first. */
const TYPING_DELAY_MS = 30;
const CARET_KEYS = new Set(['ArrowLeft', 'ArrowRight', 'Home', 'End', 'Enter']);

/** A text of a bot file, with the help that the text editor gives for it. Keys that it does not use bubble. */
export function SmartField({
  source,
  value,
  onChange,
  label,
  multiline,
  ref,
  ...rest
}: SmartFieldProps): ReactNode {
  const id = useId();
  const complete = use(CompleterContext);
  const control = useRef<Control>(null);
  const mirror = useRef<HTMLDivElement>(null);
  const [offer, offers] = useAnswer<Offer>();
  const [explanation, explanations] = useAnswer<Explanation>();
  const [isPointedAt, setPointedAt] = useState(false);
  useImperativeHandle(ref, () => control.current as Control);
  const highlights = value.includes('{') && holdsTemplate(source) ? highlight(value) : [];

  function cursorAt(offset = control.current?.selectionStart ?? 0): Cursor {
    return { source, text: control.current?.value ?? value, offset };
  }

  function suggest(chosen: number, delay = 0): void {
    offers.ask(async () => {
      const cursor = cursorAt();
      const completions = await complete(cursor);
      const addsSomething = completions.some(
        ({ text, span }) => text !== cursor.text.slice(span.start, span.end),
      );
      return addsSomething ? { text: cursor.text, completions, chosen } : undefined;
    }, delay);
  }

  function pick({ text, span, caret = text.length }: Completion): void {
    if (offer?.text !== value) return;
    offers.set(undefined);
    flushSync(() => onChange(value.slice(0, span.start) + text + value.slice(span.end)));
    control.current?.setSelectionRange(span.start + caret, span.start + caret);
  }

  function dismiss(): void {
    offers.set(undefined);
    explanations.set(undefined);
  }

  /** What a key does here, if anything. */
  function commandFor(event: KeyboardEvent): (() => unknown) | undefined {
    const is = (shortcut: string): boolean => matchesShortcut(event.nativeEvent, shortcut);
    const named = Object.values(NAME_COMMANDS).find(({ shortcut }) => is(shortcut));
    if (named) return () => named.run(cursorAt());
    if (is('Mod+I')) return () => explanations.ask(() => explanationAt(cursorAt()));
    if (event.ctrlKey && event.code === 'Space') return () => suggest(0);
    if (is('Escape') && (offer ?? explanation)) return dismiss;
    if (!offer) return undefined;
    const { completions, chosen } = offer;
    if (is('ArrowDown')) return () => offers.set({ ...offer, chosen: (chosen + 1) % completions.length });
    if (is('ArrowUp'))
      return () => offers.set({ ...offer, chosen: (chosen > 0 ? chosen : completions.length) - 1 });
    const completion = completions[chosen];
    return completion && (is('Enter') || is('Tab')) ? () => pick(completion) : undefined;
  }

  function onKeyDown(event: KeyboardEvent<Control>): void {
    const command = event.nativeEvent.isComposing ? undefined : commandFor(event);
    if (!command) {
      if (CARET_KEYS.has(event.key)) dismiss();
      return rest.onKeyDown?.(event);
    }
    event.preventDefault();
    event.stopPropagation();
    attempt(command());
  }

  function onInput({ data, inputType }: InputEvent): void {
    const isTyping = data?.length === 1 || (offer && inputType.startsWith('delete'));
    explanations.set(undefined);
    if (isTyping) suggest(-1, TYPING_DELAY_MS);
    else offers.set(undefined);
  }

  function onClick({ ctrlKey, metaKey }: MouseEvent): void {
    dismiss();
    if (ctrlKey || metaKey) attempt(NAME_COMMANDS.definition.run(cursorAt()));
    else if (value === '') suggest(-1);
  }

  function onMouseMove({ clientX, clientY }: MouseEvent): void {
    setPointedAt(true);
    explanations.ask(async () => {
      const offset = mirror.current ? offsetAtPoint(mirror.current, clientX, clientY) : undefined;
      return offset === undefined ? undefined : explanationAt(cursorAt(offset));
    }, HOVER_DELAY_MS);
  }

  const Input = (multiline ? CodeInput : TextInput) as typeof TextInput;
  return (
    <div className={styles.field} data-coloured={highlights.length > 0}>
      <Input
        aria-label={label}
        {...rest}
        {...(offer && {
          'aria-controls': id,
          'aria-activedescendant': offer.chosen < 0 ? undefined : id + offer.chosen,
        })}
        {...(explanation && !offer && { 'aria-describedby': id })}
        aria-autocomplete="list"
        ref={control}
        value={value}
        onChange={onChange}
        onKeyDown={onKeyDown}
        onInput={({ nativeEvent }) => onInput(nativeEvent)}
        onClick={(event) => {
          onClick(event);
          rest.onClick?.(event);
        }}
        onBlur={(event) => {
          dismiss();
          rest.onBlur?.(event);
        }}
        onMouseMove={onMouseMove}
        onMouseLeave={() => {
          setPointedAt(false);
          explanations.set(undefined);
        }}
      />
      {(highlights.length > 0 || isPointedAt) && (
        <Mirror ref={mirror} control={control} text={value} highlights={highlights} />
      )}
      {offer && (
        <Suggestions
          anchor={control}
          id={id}
          completions={offer.completions}
          chosen={offer.chosen}
          onPick={pick}
        />
      )}
      {explanation && !offer && <ExplanationTip anchor={control} id={id} {...explanation} />}
    </div>
  );
}
