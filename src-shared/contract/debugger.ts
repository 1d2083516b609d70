export const debuggerCommands = {};

export type DebuggerEvents = object;
