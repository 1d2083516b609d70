// The tools over knowledge/ and tools/.
import { z } from 'zod';
import { command } from './define';

export interface ProjectToolsView {
  /** `file` is that of a function. */
  readonly tools: readonly { readonly name: string; readonly description: string; readonly file?: string }[];
  readonly isTrusted: boolean;
}

export const projectToolsCommands = {
  'projectTools.view': command(z.object({})).gives<ProjectToolsView>(),
  'projectTools.trust': command(z.object({ isTrusted: z.boolean() })),
};
