import type { ReactNode } from 'react';
import { isRecord } from '#shared/documents/fields';
import type { Edit } from '#shared/json-text/edit';
import { inside, type Source } from '#shared/problems/source';
import { FormContext, useForm, type Form } from './form';
import { valueAt } from './values';

interface ShorthandProps {
  readonly source: Source;
  /** The field that may be written in place of the whole object. */
  readonly main: string;
  readonly children: ReactNode;
}

/**
 * For an object that may be written as one of its fields alone, as `image: URL` is for `image: { url: URL }`.
 * The fields inside see the object. The file keeps the short form until a second field needs the long one.
 */
export function Shorthand({ source, main, children }: ShorthandProps): ReactNode {
  return <FormContext value={expanded(useForm(), source, main)}>{children}</FormContext>;
}

function expanded(form: Form, source: Source, main: string): Form {
  const isItem = typeof source.path.at(-1) === 'number';
  const restOf = ({ path }: Source): Source['path'] => path.slice(source.path.length);

  function shortened(edit: Edit): Edit[] {
    const whole = form.get(source);
    const [field, ...rest] = restOf(edit.source);
    if (isRecord(whole)) {
      const isLast = edit.kind === 'remove' && rest.length === 0 && Object.keys(whole).join() === field;
      return [isLast ? { kind: 'remove', source } : edit];
    }
    if (field === main) return [{ ...edit, source: inside(source, ...rest) }];
    return whole === undefined ? [edit] : [{ kind: 'set', source, value: { [main]: whole } }, edit];
  }

  function change(place: Source, value: unknown, run?: string): void {
    // An item that is emptied is about to be typed anew, and must not vanish.
    const stays = isItem && restOf(place).join() === main;
    const isGone = !stays && (value === undefined || value === '');
    const edit: Edit = isGone
      ? { kind: 'remove', source: place }
      : { kind: 'set', source: place, value: value ?? '' };
    form.edit(shortened(edit), run);
  }

  return {
    ...form,
    get(place) {
      const whole = form.get(source);
      const [field, ...rest] = restOf(place);
      if (field === undefined || isRecord(whole)) return form.get(place);
      return field === main ? valueAt(whole, ...rest) : undefined;
    },
    edit: (edits, run) => form.edit(edits.flatMap(shortened), run),
    set: change,
    type: (place, value) => change(place, value, JSON.stringify(place.path)),
  };
}
