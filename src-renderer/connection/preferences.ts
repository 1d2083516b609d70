import type { z } from 'zod';
import { create } from 'zustand';
import type { CommandInput } from '#shared/contract/index';
import { attempt } from '../ui/toasts';
import { call } from './client';

export const usePreferences = create<Readonly<Record<string, unknown>>>(() => ({}));

export interface Preference<Value> {
  get(): Value;
  set(value: Value): void;
}

/** A setting that outlasts the window. The schema's `catch` gives its value while none that fits is stored. */
export function preference<Value extends CommandInput<'app.setPreference'>['value']>(
  key: string,
  schema: z.ZodCatch<z.ZodType<Value>>,
): Preference<Value> {
  return {
    get: () => schema.parse(usePreferences.getState()[key]),
    set(value) {
      usePreferences.setState({ [key]: value });
      attempt(call('app.setPreference', { key, value }));
    },
  };
}
