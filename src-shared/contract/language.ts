export const languageCommands = {};
