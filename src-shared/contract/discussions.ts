import { z } from 'zod';
import type { Discussion } from '#shared/discussions/discussion';
import { command } from './define';

const id = z.string();

/** The window learns what the members say from the event `discussions.changed`. */
export const discussionsCommands = {
  /** The newest few of a group, the newest first. */
  'discussions.list': command(z.object({ group: z.string() })).gives<readonly Discussion[]>(),
  'discussions.start': command(z.object({ group: z.string(), question: z.string() })).gives<string>(),
  'discussions.review': command(z.object({ id, verdict: z.enum(['APPROVED', 'REJECTED']) })),
  'discussions.speak': command(z.object({ id, content: z.string() })),
  'discussions.cancel': command(z.object({ id })),
};

export interface DiscussionsEvents {
  'discussions.changed': Discussion;
}
