export const testingCommands = {};

export type TestingEvents = object;
