export const servingCommands = {};

export type ServingEvents = object;
