import type { consoleCommands } from '#shared/contract/console';
import type { Handlers } from '../shell';

export const consoleHandlers: Handlers<typeof consoleCommands> = {
  'console.view': (_, { opened }) => opened.console.view(),
  'console.commands': (_, { shell }) => shell.commandLine?.outline() ?? [],
  'console.enter': ({ line }, { opened }) => opened.console.enter(line),
  'console.interrupt': (_, { opened }) => opened.console.interrupt(),
  'console.clear': (_, { opened }) => opened.console.clear(),
};
