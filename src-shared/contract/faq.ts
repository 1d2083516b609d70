import { z } from 'zod';
import type { Problem } from '#shared/problems/problem';
import { command } from './define';

const faqOptions = z.object({
  agent: z.string().optional(),
  /** Where the site will be served, for the sitemap. */
  baseUrl: z.string().optional(),
  title: z.string().optional(),
  language: z.string().optional(),
});

export type FaqOptions = z.infer<typeof faqOptions>;

export interface PublishedFaq {
  /** The path of its home page. */
  readonly index: string;
  readonly answers: number;
  /** The dialogues that are left out, and why. */
  readonly notes: readonly Problem[];
}

export const faqCommands = {
  'faq.publish': command(z.object({ folder: z.string().min(1), ...faqOptions.shape })).gives<PublishedFaq>(),
};
