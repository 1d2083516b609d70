// How the parts of a form reach its file.
import { createContext, use, useState, useSyncExternalStore } from 'react';
import { isRecord } from '#shared/documents/fields';
import type { Edit } from '#shared/json-text/edit';
import { messageOf } from '#shared/problems/refusal';
import type { JsonPath, Source } from '#shared/problems/source';
import { notify } from '../../ui/toasts';
import type { FormDocument } from './document';
import { schemaAt, type FieldSchema } from './schema';
import { isWithin, valueAt, type Written } from './values';

export interface FormProps {
  /** The whole file. */
  readonly source: Source;
}

export interface Form {
  readonly document: FormDocument;
  /** For event handlers. To render a value, take `useValue`. */
  readonly get: (source: Source) => Written;
  /** One undo step. Edits under the same `run` make one step together. A refusal becomes a toast. */
  readonly edit: (edits: readonly Edit[], run?: string) => void;
  /** Undefined removes the field, and any optional object that this leaves empty. */
  readonly set: (source: Source, value: unknown) => void;
  /** As `set`, for a keystroke. */
  readonly type: (source: Source, value: unknown) => void;
  /** Selects the row, opens the sections and focuses the field of a place. */
  readonly reveal: (source: Source, manner?: Target['manner']) => void;
}

export interface Target {
  readonly path: JsonPath;
  /** A link also flashes the place, `select` leaves the focus alone, and `handle` focuses a card's handle. */
  readonly manner: 'link' | 'focus' | 'select' | 'handle';
}

export const FormContext = createContext<Form | undefined>(undefined);
export const TargetContext = createContext<Target | undefined>(undefined);

export function createForm(document: FormDocument, onTarget: (target: Target) => void): Form {
  const get = ({ path }: Source): Written => valueAt(document.read().value, ...path);

  function edit(edits: readonly Edit[], run?: string): void {
    try {
      document.edit(edits, run);
    } catch (error) {
      notify('error', messageOf(error));
    }
  }

  function removal(source: Source): Edit {
    const parent = { file: source.file, path: source.path.slice(0, -1) };
    const siblings = get(parent);
    const isLast = isRecord(siblings) && Object.keys(siblings).join() === source.path.at(-1);
    const { isRequired, fallback } = schemaAt(parent, document.read().value);
    return isLast && !isRequired && fallback === undefined ? removal(parent) : { kind: 'remove', source };
  }

  const change = (source: Source, value: unknown): Edit[] => [
    value === undefined ? removal(source) : { kind: 'set', source, value },
  ];
  return {
    document,
    get,
    edit,
    set: (source, value) => edit(change(source, value)),
    type: (source, value) => edit(change(source, value), JSON.stringify(source.path)),
    reveal: ({ path }, manner = 'focus') => onTarget({ path, manner }),
  };
}

export function useForm(): Form {
  const form = use(FormContext);
  if (!form) throw new Error('A field must stand inside a FormFrame.');
  return form;
}

/** What is written there, in whatever shape. Renders again only when that changes. */
export function useValue(source: Source): Written {
  const { document, get } = useForm();
  return useSyncExternalStore(document.subscribe, () => get(source));
}

export function useSchema(source: Source): FieldSchema {
  return schemaAt(source, useForm().document.read().value);
}

/** Calls `onTarget`, which may set the caller's own state, when a place in `source` is to be revealed. */
export function useTarget(source: Source, onTarget: (rest: JsonPath, target: Target) => void): void {
  const target = use(TargetContext);
  const [seen, setSeen] = useState<Target>();
  if (!target || target === seen) return;
  setSeen(target);
  if (isWithin(target.path, source.path)) onTarget(target.path.slice(source.path.length), target);
}

/** Spread on the element that shows `source`, so that revealing finds it. */
export function placeOf({ path }: Source): { 'data-path': string } {
  return { 'data-path': JSON.stringify(path) };
}

/** Shows what was typed, such as `1.` on the way to `1.5`, for as long as the file holds what that led to. */
export function useTyped(source: Source, written: string): [text: string, keep: (text: string) => void] {
  const { get } = useForm();
  const value = useValue(source);
  const [typed, setTyped] = useState<{ text: string; value: Written }>();
  return [
    typed && typed.value === value ? typed.text : written,
    (text) => setTyped({ text, value: get(source) }),
  ];
}
