import type { discussionsCommands } from '#shared/contract/discussions';
import type { Handlers } from '../shell';
import { DEFAULT_USER } from './chat';

const MOST_LISTED = 20;

export const discussionsHandlers: Handlers<typeof discussionsCommands> = {
  'discussions.list': async ({ group }, { bench }) =>
    (await bench.discussions.list(group)).slice(0, MOST_LISTED),
  'discussions.start': (agenda, { bench }) => bench.discussions.start({ ...agenda, userId: DEFAULT_USER }).id,
  'discussions.review': async ({ id, verdict }, { bench }) =>
    void (await bench.discussions.review(id, { verdict })),
  'discussions.speak': async ({ id, content }, { bench }) =>
    void (await bench.discussions.speak(id, content)),
  'discussions.cancel': async ({ id }, { bench }) => void (await bench.discussions.cancel(id)),
};
