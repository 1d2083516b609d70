export const remoteCommands = {};

export type RemoteEvents = object;
