/** The contract needs only two IPC channels, as every message names its own command or event. */
export const CHANNELS = { command: 'botbench:command', event: 'botbench:event' } as const;

/** A message for the window: its text, or if that is long, its deflated UTF-8. Relaying megabytes would block the main process. */
export type Parcel = string | Uint8Array;
