import { z } from 'zod';
import type { Problem } from '#shared/problems/problem';
import type { Location, Source } from '#shared/problems/source';
import { command, source } from './define';
import type { Change } from './exchange';
import { importChoices } from './importing';

export interface ProjectView {
  readonly folder: string;
  readonly name: string;
  /** Paths from the project's root, sorted. */
  readonly files: readonly string[];
  readonly agents: readonly AgentView[];
  /** The file of the one to begin with, if the manifest names it. */
  readonly usualAgent?: string;
  readonly problems: readonly Problem[];
  /** Set while `problems` may lack some, or hold some that are mended. */
  readonly checking?: 'running' | 'stopped';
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

/** What an import or a pull would do to the open project. */
export interface ImportPreview {
  /** Names this very plan, for `import.apply`. */
  readonly id: string;
  /** The file's name, or the server's host. */
  readonly name: string;
  readonly changes: readonly Change[];
  /** By file: the new files that it names, which come along if it is taken. */
  readonly needs: ReadonlyMap<string, readonly string[]>;
  /** What is known to be left out. */
  readonly notes: readonly Problem[];
}

export interface ImportReport {
  readonly name: string;
  readonly time: number;
  /** Those that were written. */
  readonly files: readonly string[];
  readonly notes: readonly Problem[];
}

export interface ExportPreview {
  /** With an error among them there is no ZIP, and so no `contents`. */
  readonly problems: readonly Problem[];
  readonly contents?: {
    readonly bytes: number;
    readonly files: readonly string[];
    /** What the server needs and the ZIP does not hold, each with its first use or its file. */
    readonly needs: readonly ServerNeed[];
  };
}

export interface ServerNeed {
  readonly sort: 'secret' | 'snippet' | 'variable' | 'trigger' | 'schedule' | 'group';
  readonly name: string;
  readonly source: Source;
}

/** Files with edits that only the window has. A change to one of them is a conflict. */
export const unsaved = z.array(z.string()).default(() => []);
/** `archive` is the path of a file of any kind that can be imported. */
const imported = { archive: z.string().min(1), ...importChoices.shape };
const folder = z.string().min(1);
const file = z.string().min(1);

export const projectCommands = {
  'project.open': command(z.object({ folder })),
  /** Copies a starter into a folder that is new or empty, and opens it. */
  'project.create': command(z.object({ folder, template: z.string().optional() })),
  /** Imports a file into a folder and opens it. If the folder has a bot already, it only gives a preview. */
  'project.import': command(z.object({ ...imported, folder })).gives<ImportPreview | undefined>(),
  'project.previewExport': command(z.object({ agent: file })).gives<ExportPreview>(),
  /** Refused, with the problems, while the agent has errors. Gives what the ZIP could not carry. */
  'project.export': command(z.object({ agent: file, archive: z.string().min(1) })).gives<
    readonly Problem[]
  >(),
  'project.close': command(z.object({})),

  'import.preview': command(z.object({ ...imported, unsaved })).gives<ImportPreview>(),
  /** Takes these files of the latest preview, all or none. Refused if one has changed since. */
  'import.apply': command(z.object({ id: z.string(), files: z.array(file) })),
  /** Of the project's last import or pull. */
  'import.report': command(z.object({})).gives<ImportReport | undefined>(),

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
