import { PROVIDERS } from '#shared/documents/providers';
import type { Edit } from '#shared/json-text/edit';
import { inside, type Source } from '#shared/problems/source';
import { textAt, valueAt, type Written } from '../kit/values';

/**
 * Gives a task, cascade step or judge another provider. Numbers and switches that both providers read stay. The old
 * one's model, address and key go, so that no key is sent to the wrong company.
 */
export function providerChange(source: Source, written: Written, type: string, inherited = ''): Edit[] {
  const before = PROVIDERS.get(textAt(written, 'type') || inherited);
  const after = PROVIDERS.get(type || inherited);
  const dropped = Object.entries(before === after ? {} : (before?.parameters ?? {})).filter(
    ([name, { holds }]) =>
      valueAt(written, 'parameters', name) !== undefined &&
      !(after?.parameters[name] && (holds === 'number' || holds === 'flag')),
  );
  const place = inside(source, 'type');
  return [
    type ? { kind: 'set', source: place, value: type } : { kind: 'remove', source: place },
    ...dropped.map(([name]): Edit => ({ kind: 'remove', source: inside(source, 'parameters', name) })),
  ];
}
