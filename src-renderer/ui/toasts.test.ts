import { expect, it, vi } from 'vitest';
import { NO_PROJECT, Refusal } from '#shared/problems/refusal';
import { attempt, useToasts } from './toasts';

it('tells of failed work, but not of work that the closing of its project overtook', async () => {
  attempt(Promise.reject(new Refusal('conflict', NO_PROJECT)));
  attempt(Promise.reject(new Refusal('conflict', 'The file has changed.')));
  await vi.waitUntil(() => useToasts.getState().toasts.length > 0);
  expect(useToasts.getState().toasts).toEqual([{ tone: 'error', message: 'The file has changed.' }]);
});
