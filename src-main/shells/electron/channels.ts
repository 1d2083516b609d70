/** The contract needs only two IPC channels, as every message names its own command or event. */
export const CHANNELS = { command: 'botbench:command', event: 'botbench:event' } as const;
