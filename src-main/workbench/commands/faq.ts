import type { faqCommands } from '#shared/contract/faq';
import type { Handlers } from '../shell';
import { resolveTyped } from '../user-paths';

export const faqHandlers: Handlers<typeof faqCommands> = {
  'faq.publish': async ({ folder, ...options }, { bench }, job) => {
    const { publishFaq } = await import('#main/faq/publish');
    return publishFaq(bench.project, resolveTyped(folder), options, job);
  },
};
