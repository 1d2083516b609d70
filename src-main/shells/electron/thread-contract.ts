// What Electron's main process and the workbench's thread ask of each other.
import type { MessagePort, Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import type { Shell } from '#main/workbench/shell';
import type { Events } from '#shared/contract/index';
import type { Parcel } from './channels';
import type { CipherLine } from './cipher-line';

export interface ThreadData extends Pick<Shell, 'allow'> {
  readonly folder?: string;
  readonly cipherLine?: CipherLine;
}

/** What only the main process can do. */
export interface MainCalls extends Required<Pick<Shell, 'choosePath' | 'setMenus'>> {
  /** Hands a packed EventMessage to the window. */
  tell(message: Parcel): void;
}

export interface WorkbenchCalls {
  dispatch(message: string): Promise<Parcel>;
  runMenuEntry(id: Events['app.menu']): Promise<void>;
  setPreference(key: string, value: unknown): Promise<void>;
  reportTrouble(message: string): Promise<void>;
  /** Resolves once everything is on disk. */
  close(options: { readonly discardsEdits: boolean }): Promise<void>;
}

/** Offers `own` to the other side, and gives what that offers. A call may take any time, as a dialog does. */
export function connect<Other extends object, Own extends object>(
  port: MessagePort | Worker,
  own: Own,
): BirpcReturn<Other, Own> {
  return createBirpc<Other, Own>(own, {
    post: (message) => port.postMessage(message),
    on: (listener) => port.on('message', listener),
    timeout: -1,
  });
}
