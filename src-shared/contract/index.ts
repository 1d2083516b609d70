// Every command and event between the workbench and the window, whichever way they travel.
import type { z } from 'zod';
import type { Problem } from '#shared/problems/problem';
import type { RefusalReason } from '#shared/problems/refusal';
import { analyticsCommands } from './analytics';
import { agentSetupCommands } from './agent-setup';
import { appCommands, type AppEvents } from './app';
import { chatCommands, type ChatEvents } from './chat';
import { checksCommands, type ChecksEvents } from './checks';
import { consoleCommands, type ConsoleEvents } from './console';
import { debuggerCommands, type DebuggerEvents } from './debugger';
import type { Command } from './define';
import { dialoguesCommands } from './dialogues';
import { discussionsCommands, type DiscussionsEvents } from './discussions';
import { entitiesCommands } from './entities';
import { explorerCommands, type ExplorerEvents } from './explorer';
import { faqCommands } from './faq';
import { formsCommands } from './forms';
import { historyCommands } from './history';
import { importingCommands } from './importing';
import { languageCommands } from './language';
import { mapCommands } from './map';
import { networkCommands, type NetworkEvents } from './network';
import { projectCommands, type ProjectEvents } from './project';
import { projectToolsCommands } from './project-tools';
import { remoteCommands } from './remote';
import { servingCommands, type ServingEvents } from './serving';
import { testingCommands, type TestingEvents } from './testing';
import { whyCommands } from './why';

export const COMMANDS = {
  ...appCommands,
  ...projectCommands,
  ...importingCommands,
  ...agentSetupCommands,
  ...faqCommands,
  ...chatCommands,
  ...networkCommands,
  ...projectToolsCommands,
  ...remoteCommands,
  ...servingCommands,
  ...explorerCommands,
  ...testingCommands,
  ...whyCommands,
  ...debuggerCommands,
  ...historyCommands,
  ...consoleCommands,
  ...analyticsCommands,
  ...entitiesCommands,
  ...mapCommands,
  ...discussionsCommands,
  ...formsCommands,
  ...languageCommands,
  ...checksCommands,
  ...dialoguesCommands,
};

export type Events = AppEvents &
  ProjectEvents &
  ChatEvents &
  ChecksEvents &
  NetworkEvents &
  ServingEvents &
  ExplorerEvents &
  TestingEvents &
  DebuggerEvents &
  DiscussionsEvents &
  ConsoleEvents;

type Commands = typeof COMMANDS;
export type CommandName = keyof Commands;
/** What the window sends. */
export type CommandInput<Name extends CommandName> = z.input<Commands[Name]['input']>;
/** What the workbench receives, with defaults filled in. */
export type CheckedInput<Name extends CommandName> = z.output<Commands[Name]['input']>;
export type CommandResult<Name extends CommandName> =
  Commands[Name] extends Command<z.ZodType, infer Result> ? Result : never;

export interface CommandMessage {
  readonly name: CommandName;
  readonly input: unknown;
  /** An id of the sender's choosing, under which long work sends `app.progress` and obeys `app.cancel`. */
  readonly job?: string;
}

export type ReplyMessage =
  | { readonly ok: true; readonly result: unknown }
  | {
      readonly ok: false;
      readonly reason: RefusalReason;
      readonly message: string;
      readonly problems: readonly Problem[];
    };

export type EventMessage = { [Name in keyof Events]: { name: Name; payload: Events[Name] } }[keyof Events];

/** Carries messages, each as the text that `pack` makes. Electron's preload offers one as `window.botbench`. */
export interface Transport {
  /** Takes a CommandMessage and gives a ReplyMessage. */
  request(message: string): Promise<string>;
  /** Delivers EventMessages. */
  listen(listener: (message: string) => void): void;
}

/** In a browser tab: POST commands to one path, and read events from the other as server-sent events. */
export const BROWSER_ROUTES = { command: '/workbench/command', events: '/workbench/events' } as const;
