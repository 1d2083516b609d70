export const consoleCommands = {};

export type ConsoleEvents = object;
