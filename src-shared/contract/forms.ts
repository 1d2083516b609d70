export const formsCommands = {};
