import { useEffect, useState } from 'react';
import type { JsonPath, Source } from '#shared/problems/source';
import type { FormDocument } from './document';
import { useForm } from './form';

type Selection = JsonPath | 'settings';

const remembered = new WeakMap<FormDocument, Record<string, Selection>>();

/** What a list has selected. It lasts as long as the buffer, through visits to other tabs and views. */
export function useSelection({ path }: Source): [Selection, (selection: Selection) => void] {
  const { document } = useForm();
  const list = path.join();
  const [selection, select] = useState<Selection>(remembered.get(document)?.[list] ?? []);
  useEffect(() => {
    remembered.set(document, { ...remembered.get(document), [list]: selection });
  }, [document, list, selection]);
  return [selection, select];
}
