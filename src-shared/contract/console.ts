import { z } from 'zod';
import type { Location } from '#shared/problems/source';
import { command } from './define';

export type LogTopic =
  | 'turn'
  | 'parse'
  | 'rule'
  | 'dialogue'
  | 'actions'
  | 'property'
  | 'request'
  | 'says'
  | 'reload'
  | 'warning'
  | 'error';

export interface LogLine {
  readonly topic: LogTopic;
  readonly text: string;
  readonly location?: Location;
}

/** Texts are as bots and files wrote them, so whoever shows one must disarm its control characters. */
export type ConsoleEntry =
  | ({ readonly kind: 'log'; readonly time: number } & LogLine)
  | { readonly kind: 'command' | 'input' | 'output'; readonly text: string }
  | { readonly kind: 'exit'; readonly status: number };

export interface ConsoleUpdate {
  readonly entries: readonly ConsoleEntry[];
  /** How many entries there have been so far, these included. */
  readonly total: number;
  /** The name of the command that runs. */
  readonly running: string | undefined;
}

export interface CommandOutline {
  readonly name: string;
  readonly summary: string;
  readonly flags: readonly { readonly name: string; readonly summary: string }[];
}

export const consoleCommands = {
  /** The latest entries. */
  'console.view': command(z.object({})).gives<ConsoleUpdate>(),
  'console.commands': command(z.object({})).gives<readonly CommandOutline[]>(),
  /** Starts a command line in the project's folder, or is input for the one that runs. */
  'console.enter': command(z.object({ line: z.string() })),
  'console.interrupt': command(z.object({})),
  'console.clear': command(z.object({})),
};

export interface ConsoleEvents {
  'console.added': ConsoleUpdate;
}
