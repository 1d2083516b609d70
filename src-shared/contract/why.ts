export const whyCommands = {};
