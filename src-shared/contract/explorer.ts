export const explorerCommands = {};

export type ExplorerEvents = object;
