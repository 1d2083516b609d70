import { z } from 'zod';
import type { Problem } from '#shared/problems/problem';
import type { Location } from '#shared/problems/source';
import { command, source } from './define';

export interface ProjectView {
  readonly folder: string;
  readonly name: string;
  /** Paths from the project's root, sorted. */
  readonly files: readonly string[];
  readonly agents: readonly AgentView[];
  readonly problems: readonly Problem[];
  readonly loadedAt: number;
}

export interface AgentView {
  readonly file: string;
  readonly title: string;
  /** `stale`: a file is broken, and its last good version runs. `broken`: there is nothing to run. */
  readonly status: 'ready' | 'stale' | 'broken';
}

export interface FileText {
  readonly text: string;
  /** Names this content. A write that names an older one is refused as a `conflict`. */
  readonly revision: string;
}

const folder = z.string().min(1);
const file = z.string().min(1);

export const projectCommands = {
  'project.open': command(z.object({ folder })),
  /** Copies the starter into a folder that is new or empty, and opens it. */
  'project.create': command(z.object({ folder })),
  /** Unpacks a ZIP into a folder and opens it. Gives what the author should know about the import. */
  'project.import': command(z.object({ archive: z.string().min(1), folder })).gives<readonly Problem[]>(),
  /** Refused, with the problems, while the agent has errors. Gives what the ZIP could not carry. */
  'project.export': command(z.object({ agent: file, archive: z.string().min(1) })).gives<
    readonly Problem[]
  >(),
  'project.close': command(z.object({})),

  'file.read': command(z.object({ file })).gives<FileText>(),
  /** A null revision creates the file, and is refused if it exists. */
  'file.write': command(
    z.object({ file, text: z.string(), revision: z.string().nullable() }),
  ).gives<FileText>(),
  'file.locate': command(source).gives<Location>(),
};

export interface ProjectEvents {
  /** A project was opened, closed or reloaded. `changed` lists the files that were written, added or removed. */
  'project.changed': { readonly project: ProjectView | undefined; readonly changed: readonly string[] };
}
